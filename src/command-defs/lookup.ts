import type { Command, Definitions, Form, Option, OptionUse, Positional } from './model.ts'

/** Each command once, by name. */
export function allCommands(definitions: Definitions): Command[] {
  return [...definitions.commands]
    .flatMap(([name, build]) => [build()].filter(command => command.name === name))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
}

/** The options that any form of a command takes. */
function usesOf(command: Command): OptionUse[] {
  return [...command.forms.flatMap(form => [...form.required, ...form.optional]), ...command.common]
}

/** Every option that a command knows, the refused ones too, with the meaning that it has there. */
export function optionsOf({ options }: Pick<Definitions, 'options'>, command: Command): Map<string, Option> {
  const known = new Map<string, Option>()
  for (const name of [...usesOf(command).map(use => use.name), ...command.refused]) {
    const record = options[name]
    if (record && !known.has(name)) known.set(name, { name, ...record, ...record.in?.[command.name] })
  }
  return known
}

/** The values of an option that some form of the command allows, if they are fewer than its type has. */
export function narrowedValues(command: Command, name: string): string[] | undefined {
  const uses = usesOf(command).filter(use => use.name === name)
  return uses.every(use => use.only) ? [...new Set(uses.flatMap(use => use.only ?? []))] : undefined
}

export function positionalAt({ positionals }: Form, index: number): Positional | undefined {
  return positionals[index] ?? positionals.find(positional => positional.repeats)
}
