import { Failure } from '../base/failure.ts'
import type { Environment } from '../base/files.ts'
import { Status } from '../base/status.ts'
import { definitions } from '../command-defs/definitions.generated.ts'
import type { Streams } from '../output/streams.ts'
import { newSession, type Session } from './session.ts'

/** What the program was started to do: run a command or a script, or with no words open the shell. */
export interface Start {
  readonly words: readonly string[]
  readonly session: Session
}

const TOP_LEVEL_OPTIONS = ['-h', '-?', '--help', '--longhelp', '--version']

export const isCommand = (word: string): boolean =>
  definitions.commands.has(word) || definitions.writers.includes(word) || TOP_LEVEL_OPTIONS.includes(word)

/** A link named after a command runs that command. Otherwise a source may be named before the command. */
export function readStart(name: string, args: readonly string[], env: Environment, streams: Streams): Start {
  if (isCommand(name)) return { words: [name, ...args], session: newSession(env, streams) }
  const words = [...args]
  const source: { from: string[]; allowOutsideFiles: boolean } = { from: [], allowOutsideFiles: false }
  for (let word = words[0]; word?.startsWith('-') && !isCommand(word); word = words[0]) {
    words.shift()
    const path = word === '--from' ? words.shift() : /^--from=(.*)/s.exec(word)?.[1]
    if (path !== undefined) source.from.push(path)
    else if (word === '--allow-outside-files') source.allowOutsideFiles = true
    else throw new Failure(`Only --from PATH may come before the command; put ${word} after it.`, Status.usage)
  }
  return { words, session: newSession(env, streams, source) }
}
