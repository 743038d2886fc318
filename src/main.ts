import { basename } from 'node:path'
import { Failure } from './base/failure.ts'
import { invokedAs } from './base/own-program.ts'
import type { Status } from './base/status.ts'
import { hostFiles } from './machine/files/host-files.ts'
import { VgCache } from './metadata/scan/vg-cache.ts'
import { openStreams } from './output/descriptors.ts'
import { Messages } from './output/messages.ts'
import { isCommand, readStart } from './run/program.ts'
import { runCommand } from './run/run-command.ts'
import { v8Tuner } from './run/tune-v8.ts'

export async function main(): Promise<never> {
  process.exit(await run(process.argv.slice(2)).catch(giveUp))
}

export async function run(args: readonly string[]): Promise<Status> {
  const { env } = process
  const start = readStart(basename(invokedAs()), args, env, openStreams(env))
  const { words } = start
  const foresee = v8Tuner()
  const session = { ...start.session, foresee, vgCache: new VgCache(foresee) }
  const [first] = words
  if (first === undefined) return (await import('./shell/start.ts')).startShell(session)
  const script = isCommand(first) ? undefined : hostFiles.read(first)
  return script ? (await import('./shell/script.ts')).runScript(first, script, session) : runCommand(words, session)
}

function giveUp(error: unknown): Status {
  if (!(error instanceof Failure)) throw error
  const out = new Messages(openStreams({}))
  out.error(error.message)
  return out.close(error.status)
}
