import { readdirSync } from 'node:fs'
import type { CompleterResult } from 'node:readline'
import { createInterface, type Interface } from 'node:readline/promises'
import { Status } from '../base/status.ts'
import { OFFER_PATHS } from '../command-defs/completion-scripts.ts'
import { coloursFor } from '../output/colour.ts'
import { openSource, type Session } from '../run/session.ts'
import { HistoryFile } from './history-file.ts'
import { Keyboard } from './keyboard.ts'
import { PROMPT } from './shell.ts'
import { isExit, splitLine } from './split-line.ts'
import { WorkerProcess } from './worker-process.ts'

/** The shell for people: line editing, history and completion. */
export async function terminalShell(session: Session): Promise<Status> {
  const { stdin, stdout } = process
  const { settings } = await openSource(session)
  const history = new HistoryFile(session.env)
  const worker = new WorkerProcess(session)
  const keyboard = new Keyboard(stdin)
  const editor = createInterface({
    input: keyboard,
    output: stdout,
    prompt: coloursFor(session.streams.stdout, session.env).bold.cyan(PROMPT),
    history: history.read(),
    historySize: Math.max(0, settings.get('shell/history_size')),
    completer: line => complete(line, worker),
  })
  editor.on('history', lines => history.write(lines.filter(line => !isExit(splitLine(line)))))
  editor.on('line', () => editor.pause())
  editor.on('SIGINT', () => dropLine(editor))
  editor.on('SIGTSTP', () => suspend(editor, keyboard))
  // While a command runs the terminal is cooked, so Ctrl-C comes as a signal.
  process.on('SIGINT', () => {
    keyboard.dropWaiting()
    worker.stop()
  })

  let hasTypedExit = false
  editor.prompt()
  for await (const line of editor) {
    hasTypedExit = isExit(splitLine(line))
    if (hasTypedExit) break
    keyboard.setRawMode(false)
    if ((await worker.ask({ run: line })) === undefined) stdout.write('\n')
    keyboard.setRawMode(true)
    editor.prompt()
  }
  if (!hasTypedExit) stdout.write('\n')
  editor.close()
  worker.stop()
  return Status.ok
}

function dropLine(editor: Interface): void {
  editor.write('', { ctrl: true, name: 'e' })
  // The editor redraws from as many rows up as the line had wrapped.
  process.stdout.write(`^C${'\n'.repeat(editor.getCursorPos().rows + 1)}`)
  editor.write('', { ctrl: true, name: 'u' })
}

/** Stops the whole job, as the terminal would, so that a wrapper such as npx stops too. Returns after `fg`. */
function suspend(editor: Interface, keyboard: Keyboard): void {
  keyboard.setRawMode(false)
  process.kill(0, 'SIGTSTP')
  keyboard.setRawMode(true)
  editor.prompt(true)
}

async function complete(line: string, worker: WorkerProcess): Promise<CompleterResult> {
  const words = splitLine(line)
  if (words.length === 0 || /\s$/.test(line)) words.push('')
  const word = words.at(-1) ?? ''
  const offered = ((await worker.ask({ complete: words })) ?? '').split('\n').filter(Boolean)
  if (offered[0] === OFFER_PATHS) return [pathsLike(word), word]
  const all = words.length === 1 && 'exit'.startsWith(word) ? [...offered, 'exit'] : offered
  // A list of fields may well go on, so only other words get their space.
  const isList = /^(-[oO]|--options|--sort)$/.test(words.at(-2) ?? '')
  return [all.length === 1 && !isList ? [`${all[0]} `] : all, word]
}

function pathsLike(word: string): string[] {
  const folder = word.slice(0, word.lastIndexOf('/') + 1)
  try {
    return readdirSync(folder || '.', { withFileTypes: true })
      .map(entry => folder + entry.name + (entry.isDirectory() ? '/' : ''))
      .filter(path => path.startsWith(word) && !/\p{Cc}/u.test(path))
  } catch {
    return []
  }
}
