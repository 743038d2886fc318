import { definitions as builtIn } from './definitions.generated.ts'
import { type Token, tokenize } from './getopt.ts'
import { narrowedValues, optionsOf, positionalAt } from './lookup.ts'
import type { Command, Definitions, Option } from './model.ts'
import { type NameKind, type ValueType, valueTypes } from './values.ts'

export interface NameRequest {
  readonly kind: Exclude<NameKind, 'path' | 'command'>
  readonly command: string
  /** The values that the line so far gives to an option, such as `from`. */
  valuesOf(option: string): string[]
}

/** Lists the names of VGs, of LVs (as VG/LV), of PVs or of fields. */
export type NameSource = (request: NameRequest) => Promise<readonly string[]>

/** Whole words to put in place of the last one, or `paths` where the caller should offer file names. */
export type Completions = readonly string[] | 'paths'

/** Completes the last word, which may be empty. The first word is the command. */
export async function complete(
  words: readonly string[],
  source: NameSource,
  definitions: Definitions = builtIn,
): Promise<Completions> {
  const [name = '', ...rest] = words
  const word = rest.at(-1)
  if (word === undefined) return fitting(name, [...definitions.commands.keys()])
  const command = definitions.commands.get(name)?.()
  if (!command) return []

  const options = [...optionsOf(definitions, command).values()]
  const tokens = tokenize(rest, options)
  // A lone "--" yields no token, so the last one would be that of an earlier word.
  const slot = word === '--' ? undefined : slotAtEnd(tokens, command)
  if (!slot) return fitting(word, offeredOptions(options))
  if (slot.types.some(type => type.names === 'path')) return 'paths'

  const valuesOf = (option: string): string[] =>
    tokens.flatMap(token => (token.kind === 'option' && token.option.name === option && token.value) || [])
  const valuesFor = async ({ choices, hints = [], names: kind }: ValueType): Promise<readonly string[]> => {
    if (kind === 'command') return [...definitions.commands.keys()]
    return kind && kind !== 'path' ? source({ kind, command: command.name, valuesOf }) : (choices ?? hints)
  }
  const values = (await Promise.all(slot.types.map(valuesFor))).flat().filter(isPlain)
  const typed = slot.types.some(type => type.list) ? lastItem(slot.typed) : slot.typed
  const head = word.slice(0, word.length - typed.length)
  return fitting(typed, values).map(value => head + value)
}

/** A value that is being typed. */
interface Slot {
  readonly types: readonly ValueType[]
  readonly typed: string
}

/** The value with which a line ends, or undefined where it ends in the name of an option. */
function slotAtEnd(tokens: readonly Token[], command: Command): Slot | undefined {
  const last = tokens.at(-1)
  if (last?.kind === 'option' && last.option.value && last.value !== undefined) {
    const choices = narrowedValues(command, last.option.name)
    return { types: [choices ? { choices } : valueTypes[last.option.value]], typed: last.value }
  }
  if (last?.kind !== 'positional' || last.value === '-') return undefined
  const index = tokens.filter(token => token.kind === 'positional').length - 1
  const names = new Set(command.forms.flatMap(form => positionalAt(form, index)?.types ?? []))
  return { types: [...names].map(name => valueTypes[name]), typed: last.value }
}

function offeredOptions(options: readonly Option[]): string[] {
  return options.filter(option => !option.effect).map(option => `--${option.name}`)
}

/** What follows the last comma of a list, without the sign that a field may have in front. */
const lastItem = (list: string): string => list.slice(list.lastIndexOf(',') + 1).replace(/^[-+#]/, '')

/** Names come from disks and go onto a command line, so none that a shell would act on is offered. */
const isPlain = (name: string): boolean => /^[\w+.:@/-]+$/.test(name)

function fitting(word: string, candidates: readonly string[]): string[] {
  return [...new Set(candidates.filter(candidate => candidate.startsWith(word)))].sort()
}
