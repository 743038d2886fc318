import { causeOf, Failure } from '../base/failure.ts'
import { Status } from '../base/status.ts'
import type { Invocation } from '../command-defs/invocation.ts'
import { parseCommandLine } from '../command-defs/parse.ts'
import { commands } from '../commands/index.generated.ts'
import type { Handler } from '../commands/support/context.ts'
import { loadSettings } from '../config/load.ts'
import { openMachine } from '../machine/open.ts'
import { CommandOutput } from '../output/command-output.ts'
import { Messages } from '../output/messages.ts'
import { newContext } from './context.ts'
import type { Session } from './session.ts'

/** Runs one command line to its end. Whatever goes wrong is said on the session's streams, and nothing is thrown. */
export async function runCommand(argv: readonly string[], session: Session): Promise<Status> {
  const { env, streams, shell } = session
  let out: Messages | undefined
  // Until the command has an output of its own. In a shell even a faulty line must be answered with a document.
  const earlyOutput = (): Messages =>
    shell
      ? new CommandOutput({ streams, env, settings: shell.settings, captured: true, command: argv[0] ?? '', shell })
      : new Messages(streams)
  try {
    const parsed = parseCommandLine(argv)
    if (parsed.kind === 'help') {
      out = earlyOutput()
      out.write(parsed.text)
      return out.close(Status.ok)
    }
    const { invocation } = parsed
    const { machine, settings, warnings } = await openSource(invocation, session)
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
    return out.close(await handler(newContext({ invocation, env, out: output, settings, machine }, session.vgCache)))
  } catch (error) {
    out ??= earlyOutput()
    out.error(error instanceof Failure ? error.message : `Internal error, a bug in lvmlens: ${causeOf(error)}`)
    if (env.LVMLENS_DEBUG && error instanceof Error) out.error(error.stack ?? '')
    return out.close(error instanceof Failure ? error.status : Status.failed)
  }
}

async function openSource({ command, options }: Invocation, { env, from, shell, configCache }: Session) {
  const machine = await openMachine({
    from: options.has('from') ? options.all('from') : from,
    env,
    allowOutsideFiles: options.has('allow-outside-files'),
  })
  const loaded = loadSettings({
    files: machine.files,
    env,
    hostname: machine.hostname,
    overrides: options.all('config'),
    commandProfile: options.last('commandprofile'),
    metadataProfile: command === 'lvmconfig' ? options.last('metadataprofile') : undefined,
    inShell: shell !== undefined,
    cache: configCache,
  })
  return { machine, ...loaded }
}

async function handlerFor({ command, form }: Invocation): Promise<Handler> {
  const { handlers }: { handlers: Partial<Record<string, Handler>> } = await commands[command]()
  const handler = handlers[form]
  if (!handler) throw new Error(`${command} has no handler for its form ${form}`)
  return handler
}
