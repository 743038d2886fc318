import { Failure } from '../base/failure.ts'
import { Status } from '../base/status.ts'
import { definitions } from '../command-defs/definitions.generated.ts'
import { commandHelp, commandList } from '../command-defs/help.ts'
import { allCommands } from '../command-defs/lookup.ts'
import { findCommand } from '../command-defs/refusals.ts'
import type { Context, Handlers } from './support/context.ts'

export const handlers: Handlers<'help'> = {
  show({ invocation: { positionals }, out }) {
    if (positionals.length > 0) return describe(positionals, out)
    // lvmdbusd looks for "fullreport" on stderr.
    out.inform(['Commands ("help COMMAND" tells more):', ...commandList(definitions)].join('\n'))
    return Status.ok
  },
}

function describe(asked: readonly string[], out: Context['out']): Status {
  const names = asked.flatMap(name => (name === 'all' ? allCommands(definitions).map(each => each.name) : name))
  const pages = names.flatMap(name => {
    try {
      return commandHelp(definitions, findCommand(definitions, name), 'short')
    } catch (error) {
      if (!(error instanceof Failure)) throw error
      out.error(error.message)
      return []
    }
  })
  out.write(pages.join('\n'))
  return pages.length === names.length ? Status.ok : Status.usage
}
