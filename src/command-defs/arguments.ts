import { Parser } from 'yargs/helpers'
import { type Token, tokenize } from './getopt.ts'
import type { OptionGroup, Options } from './invocation.ts'
import type { Command, Option } from './model.ts'
import { didYouMean, onlyReads, quoted, usageFailure } from './refusals.ts'
import { readValue, valueTypes } from './values.ts'

/** What a command line says, before it is matched to a form. */
export interface Arguments {
  /** Every option, grouped or not, in the order typed. */
  readonly given: readonly Given[]
  readonly positionals: readonly string[]
  readonly options: Options<string>
  readonly groups: readonly OptionGroup<string>[]
}

export interface Given {
  readonly option: Option
  readonly value: string | undefined
}

export function readArguments(command: Command, known: readonly Option[], words: readonly string[]): Arguments {
  const given: Given[] = []
  const positionals: string[] = []
  for (const token of tokenize(words, known)) {
    if (token.kind === 'positional') positionals.push(token.value)
    else if (token.kind === 'unknown') throw usageFailure(describeUnknown(token, command, known))
    else if (token.option.effect === 'writes') throw onlyReads(`${command.name} --${token.option.name}`)
    else given.push({ option: token.option, value: checkedValue(token) })
  }
  const { ungrouped, groups } = splitAtConfigreport(given)
  const options = collect(ungrouped)
  const twice = known.find(option => options.has(option.name) && !option.repeatable && options.count(option.name) > 1)
  if (twice) throw usageFailure(`--${[twice.name, ...(twice.synonyms ?? [])].join(' or --')} may be given only once.`)
  return {
    given,
    positionals,
    options,
    groups: groups.map(({ name, members }) => ({ name, options: collect(members) })),
  }
}

function describeUnknown(token: Token & { kind: 'unknown' }, command: Command, known: readonly Option[]): string {
  const long = (options: readonly Option[]): string[] => options.map(option => `--${option.name}`)
  const { spelling, candidates } = token
  if (candidates.length > 1) return `${quoted(spelling)} could mean any of ${long(candidates).join(', ')}.`
  const advice = didYouMean(spelling, long(known)) ?? `Try "${command.name} --help".`
  return `${command.name} has no option ${quoted(spelling)}. ${advice}`
}

function checkedValue({ option: { name, value: type }, value }: Given): string | undefined {
  if (!type && value !== undefined) throw usageFailure(`--${name} takes no value.`)
  if (!type) return undefined
  const expected = valueTypes[type].choices?.join('|') ?? type
  if (value === undefined) throw usageFailure(`--${name} needs a value: ${expected}.`)
  const usual = readValue(type, value)
  if (usual === undefined) throw usageFailure(`--${name} takes ${expected}, not ${quoted(value)}.`)
  return usual
}

interface Group {
  readonly name: string
  readonly members: Given[]
}

/**
 * As in lvm2, a `--configreport` claims each of -o, -O and -S only until one of them repeats.
 * After that, an option goes where the previous one of its kind went.
 */
function splitAtConfigreport(given: readonly Given[]): { ungrouped: Given[]; groups: Group[] } {
  const ungrouped: Given[] = []
  const groups: Group[] = []
  const homes = new Map<Option, Given[]>()
  let claiming: Given[] | undefined
  for (const each of given) {
    const { option, value = '' } = each
    if (option.name === 'configreport') {
      claiming = []
      groups.push({ name: value, members: claiming })
    }
    if (homes.get(option) === claiming && option.grouped) claiming = undefined
    if (option.grouped && claiming) homes.set(option, claiming)
    const home = homes.get(option) ?? ungrouped
    home.push(each)
  }
  return { ungrouped, groups }
}

/** Values are text to be kept exactly, whatever they look like. */
const LITERAL = {
  'camel-case-expansion': false,
  'dot-notation': false,
  'nargs-eats-options': true,
  'parse-numbers': false,
}

/** Has yargs gather options that are by now spelt in full: a count for each flag, and the values of the others. */
function gather(given: readonly Given[]): Map<string, number | string | string[]> {
  if (given.length === 0) return new Map()
  const words = given.flatMap(({ option, value }) => [`--${option.name}`, ...(value === undefined ? [] : [value])])
  const options = [...new Set(given.map(each => each.option))]
  const count = options.filter(option => !option.value).map(option => option.name)
  const string = options.filter(option => option.value).map(option => option.name)
  const narg = Object.fromEntries(string.map(name => [name, 1]))
  return new Map(Object.entries(Parser(words, { count, string, narg, configuration: LITERAL })))
}

function collect(given: readonly Given[]): Options<string> {
  const values = gather(given)
  const all = (name: string): readonly string[] => {
    const value = values.get(name) ?? []
    return typeof value === 'number' ? [] : [value].flat()
  }
  const count = (name: string): number => {
    const value = values.get(name)
    return typeof value === 'number' ? value : all(name).length
  }
  return { has: name => values.has(name), count, last: name => all(name).at(-1), all }
}
