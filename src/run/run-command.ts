import { causeOf, Failure } from '../base/failure.ts'
import { Status } from '../base/status.ts'
import type { Invocation } from '../command-defs/invocation.ts'
import { parseCommandLine } from '../command-defs/parse.ts'
import { commands } from '../commands/index.generated.ts'
import type { Handler } from '../commands/support/context.ts'
import { CommandOutput } from '../output/command-output.ts'
import { Messages } from '../output/messages.ts'
import { atChosenTime, newContext } from './context.ts'
import { openSource, type Session, shellOutput } from './session.ts'

/** Runs one command line to its end. Whatever goes wrong is said on the session's streams, and nothing is thrown. */
export async function runCommand(argv: readonly string[], session: Session): Promise<Status> {
  const { env, streams, shell } = session
  let out: Messages | undefined
  // Until the command has an output of its own. In a shell even a faulty line must be answered with a document.
  const earlyOutput = (): Messages => (shell ? shellOutput(session, shell, argv[0] ?? '') : new Messages(streams))
  try {
    const parsed = parseCommandLine(argv)
    if (parsed.kind === 'help') {
      out = earlyOutput()
      out.write(parsed.text)
      return out.close(Status.ok)
    }
    const { invocation } = parsed
    const { machine, settings, warnings } = await openSource(session, invocation.options)
    const captured = machine.kind === 'capture'
    const output = new CommandOutput({
      streams,
      env,
      settings,
      captured,
      command: invocation.command,
      invocation,
      shell,
    })
    out = output
    for (const warning of warnings) out.warn(warning)
    const handler = await handlerFor(invocation)
    const context = newContext({ invocation, env, out: output, settings, machine }, session.vgCache)
    return out.close(await handler(await atChosenTime(context)))
  } catch (error) {
    out ??= earlyOutput()
    out.error(error instanceof Failure ? error.message : `Internal error, a bug in lvmlens: ${causeOf(error)}`)
    if (env.LVMLENS_DEBUG && error instanceof Error) out.error(error.stack ?? '')
    return out.close(error instanceof Failure ? error.status : Status.failed)
  }
}

async function handlerFor({ command, form }: Invocation): Promise<Handler> {
  const { handlers }: { handlers: Partial<Record<string, Handler>> } = await commands[command]()
  const handler = handlers[form]
  if (!handler) throw new Error(`${command} has no handler for its form ${form}`)
  return handler
}
