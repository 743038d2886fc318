import { basename } from 'node:path'
import { Failure } from './base/failure.ts'
import type { Status } from './base/status.ts'
import { definitions } from './command-defs/definitions.generated.ts'
import { openStreams } from './output/descriptors.ts'
import { Messages } from './output/messages.ts'
import { runCommand } from './run/run-command.ts'
import { newSession } from './run/session.ts'

/** A link named after a command runs that command. */
function commandLine(): string[] {
  const [, program = '', ...args] = process.argv
  const name = basename(program)
  return definitions.commands.has(name) || definitions.writers.includes(name) ? [name, ...args] : args
}

async function main(): Promise<Status> {
  try {
    return await runCommand(commandLine(), newSession(process.env, openStreams(process.env)))
  } catch (error) {
    if (!(error instanceof Failure)) throw error
    const out = new Messages(openStreams({}))
    out.error(error.message)
    return out.close(error.status)
  }
}

main().then(status => process.exit(status))
