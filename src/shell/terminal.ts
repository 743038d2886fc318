import { readdirSync } from 'node:fs'
import type { CompleterResult } from 'node:readline'
import { createInterface } from 'node:readline/promises'
import { Status } from '../base/status.ts'
import { OFFER_PATHS } from '../command-defs/completion-scripts.ts'
import { coloursFor } from '../output/colour.ts'
import { openSource, type Session } from '../run/session.ts'
import { HistoryFile } from './history-file.ts'
import { PROMPT } from './shell.ts'
import { isExit, splitLine } from './split-line.ts'
import { WorkerProcess } from './worker-process.ts'

/** The shell for people: line editing, history and completion. */
export async function terminalShell(session: Session): Promise<Status> {
  const { stdin, stdout } = process
  const { settings } = await openSource(session)
  const history = new HistoryFile(session.env)
  const worker = new WorkerProcess(session)
  const editor = createInterface({
    input: stdin,
    output: stdout,
    prompt: coloursFor(session.streams.stdout, session.env).bold.cyan(PROMPT),
    history: history.read(),
    historySize: Math.max(0, settings.get('shell/history_size')),
    completer: line => complete(line, worker),
  })
  editor.on('history', lines => history.write(lines.filter(line => !isExit(splitLine(line)))))
  editor.on('SIGINT', () => {
    editor.write('', { ctrl: true, name: 'e' })
    stdout.write('^C\n')
    editor.write('', { ctrl: true, name: 'u' })
  })
  // While a command runs the terminal is cooked, so Ctrl-C comes as a signal.
  process.on('SIGINT', () => worker.stop())

  editor.prompt()
  for await (const line of editor) {
    if (isExit(splitLine(line))) break
    editor.pause()
    stdin.setRawMode(false)
    if ((await worker.ask({ run: line })) === undefined) stdout.write('\n')
    stdin.setRawMode(true)
    editor.prompt()
  }
  editor.close()
  worker.stop()
  return Status.ok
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
