import type { ChalkInstance } from 'chalk'
import type { Environment } from '../base/files.ts'
import type { Stream } from './streams.ts'

const wantsColour = (stream: Stream, env: Environment): boolean =>
  !env.NO_COLOR && env.TERM !== 'dumb' && stream.isTerminal

/** Chalk for a stream: it colours on a terminal, and leaves text alone in a pipe or under NO_COLOR. */
export function coloursFor(stream: Stream, env: Environment): ChalkInstance {
  const { Chalk }: typeof import('chalk') = require('chalk')
  return new Chalk({ level: wantsColour(stream, env) ? 1 : 0 })
}
