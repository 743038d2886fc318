import { narrowedValues, optionsOf } from './lookup.ts'
import type { Command, Definitions, Form, Option, OptionUse } from './model.ts'
import { describeValue, type ValueTypeName } from './values.ts'

/** A command arranged for reading. Help and the man page are two renderings of it. */
export interface Outline {
  readonly known: ReadonlyMap<string, Option>
  /** Each form, with the options that not all the others have. */
  readonly forms: readonly { readonly form: Form; readonly options: readonly OptionUse[] }[]
  /** Options of every form. */
  readonly shared: readonly OptionUse[]
  /** Options of every command. */
  readonly common: readonly OptionUse[]
  /** The command's own options, then the common ones, then those without effect: each once, with all its values. */
  readonly explained: Readonly<Record<'own' | 'common' | 'idle', readonly Explained[]>>
  /** The value types that need a word of explanation. */
  readonly types: readonly { readonly name: ValueTypeName; readonly description: string }[]
}

export interface Explained extends OptionUse {
  readonly description: string
}

export function outline(definitions: Definitions, command: Command): Outline {
  const known = optionsOf(definitions, command)
  const isIdle = (use: OptionUse): boolean => known.get(use.name)?.effect === 'none'
  const effective = (uses: readonly OptionUse[]): OptionUse[] => uses.filter(use => !isIdle(use))
  const isShared = (use: OptionUse): boolean =>
    command.forms.every(form =>
      form.optional.some(other => other.name === use.name && `${other.only}` === `${use.only}`),
    )
  const isCommon = (use: OptionUse): boolean => command.common.some(other => other.name === use.name)
  const all = [...known.values()].filter(option => option.effect !== 'writes').map(option => explain(option, command))
  return {
    known,
    forms: command.forms.map(form => ({ form, options: effective(form.optional).filter(use => !isShared(use)) })),
    shared: effective(command.forms[0]?.optional ?? []).filter(isShared),
    common: effective(command.common),
    explained: {
      own: all.filter(use => !isIdle(use) && !isCommon(use)),
      common: all.filter(use => !isIdle(use) && isCommon(use)),
      idle: all.filter(isIdle),
    },
    types: typesOf(command, known),
  }
}

function explain({ name, description, synonyms = [], repeatable, value }: Option, command: Command): Explained {
  const notes = [...(repeatable && value ? ['May be repeated.'] : []), ...synonyms.map(other => `Also --${other}.`)]
  return { name, only: narrowedValues(command, name), description: [description, ...notes].join(' ') }
}

function typesOf(command: Command, known: ReadonlyMap<string, Option>): Outline['types'] {
  const names = new Set([
    ...command.forms.flatMap(form => form.positionals.flatMap(positional => positional.types)),
    ...[...known.values()].flatMap(option => (option.effect ? [] : (option.value ?? []))),
  ])
  return [...names].flatMap(name => {
    const description = describeValue(name)
    return description ? { name, description } : []
  })
}
