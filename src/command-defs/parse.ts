import { memoised } from '../base/memoised.ts'
import { readArguments } from './arguments.ts'
import { definitions as builtIn } from './definitions.generated.ts'
import { commandHelp } from './help.ts'
import type { CommandName, FormId, Invocation } from './invocation.ts'
import { optionsOf } from './lookup.ts'
import { matchForm } from './match.ts'
import type { Command, Definitions } from './model.ts'
import { findCommand } from './refusals.ts'

/** A shell asks again for each line. */
const knownTo = memoised((definitions: Definitions) => memoised((command: Command) => optionsOf(definitions, command)))

export type Parsed =
  { readonly kind: 'help'; readonly text: string } | { readonly kind: 'run'; readonly invocation: Invocation }

/** Reads a command line, whose first word is the command. A wrong one is a Failure with lvm2's status. */
export function parseCommandLine(argv: readonly string[], definitions: Definitions = builtIn): Parsed {
  const command = findCommand(definitions, commandNamedBy(argv[0] ?? 'help'))
  const known = knownTo(definitions)(command)
  const args = readArguments(command, [...known.values()], argv.slice(1))
  const { options, positionals, groups } = args
  if (options.has('help') || options.has('longhelp')) {
    return { kind: 'help', text: commandHelp(definitions, command, options.has('longhelp') ? 'long' : 'short') }
  }
  // The daemon answers for its own version.
  if (options.has('version') && command.common.length > 0) {
    return { kind: 'run', invocation: { command: 'version', form: 'show', argv, positionals: [], options, groups } }
  }
  const form = matchForm(command, known, args)
  // The two unions are generated from these very definitions.
  const names = { command: command.name as CommandName, form: form.id as FormId }
  return { kind: 'run', invocation: { ...names, argv, positionals, options, groups } }
}

function commandNamedBy(word: string): string {
  if (['-h', '-?', '--help', '--longhelp'].includes(word)) return 'help'
  return word === '--version' ? 'version' : word
}
