import { basename } from 'node:path'
import { Failure } from './base/failure.ts'
import { invokedAs } from './base/own-program.ts'
import type { Status } from './base/status.ts'
import { hostFiles } from './machine/files/host-files.ts'
import { openStreams } from './output/descriptors.ts'
import { Messages } from './output/messages.ts'
import { isCommand, readStart } from './run/program.ts'
import { runCommand } from './run/run-command.ts'

async function run(): Promise<Status> {
  const { env, argv } = process
  const { words, session } = readStart(basename(invokedAs()), argv.slice(2), env, openStreams(env))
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

run()
  .catch(giveUp)
  .then(status => process.exit(status))
