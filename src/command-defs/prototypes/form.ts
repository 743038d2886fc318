import type { Form, OptionTable, OptionUse, Positional } from '../model.ts'
import { isValueTypeName, readValue } from '../values.ts'
import type { Block, Complain, Line, Span } from './blocks.ts'
import { checkKeys, flagsOf, linesOf, soleText, words, wordsOf } from './blocks.ts'

/** What a block of the file may refer to. */
export interface Scope {
  readonly options: OptionTable
  readonly sets: ReadonlyMap<string, readonly OptionUse[]>
  readonly complain: Complain
}

export function readForm(block: Block, scope: Scope): Form {
  const { complain } = scope
  checkKeys(block, ['OO', 'OP', 'RULE', 'ID', 'DESC', 'FLAGS'], complain)
  const head = words(block[0]).slice(1)
  const isOption = (word: Span): boolean => word.text.startsWith('-')
  const required = readOptions(head.filter(isOption), scope)
  const optional = readOptions(wordsOf(block, 'OO'), scope)
  const names = [...required, ...optional].map(use => use.name)
  for (const name of repeated(names)) complain(block[0], `--${name} is listed twice`)

  const needed = head.filter(word => !isOption(word))
  const positionals = [
    ...readPositionals(needed, true, complain),
    ...readPositionals(wordsOf(block, 'OP'), false, complain),
  ]
  if (positionals.slice(0, -1).some(each => each.repeats)) complain(block[0], 'only the last positional may repeat')

  const id = soleText(block, 'ID', complain)
  if (!/^[a-z]*$/.test(id)) complain(block[0], `the ID "${id}" is not one lower-case word`)
  return {
    id,
    description: soleText(block, 'DESC', complain),
    required,
    optional,
    positionals,
    conflicts: linesOf(block, 'RULE').flatMap(line => readRule(line, names, complain)),
    secondary: flagsOf(block, ['SECONDARY_SYNTAX'], complain).length > 0,
  }
}

export function repeated(items: readonly string[]): string[] {
  return [...new Set(items.filter((item, index) => items.indexOf(item) < index))]
}

export function readOptions(list: readonly Span[], { options, sets, complain }: Scope): OptionUse[] {
  return list.flatMap(word => {
    const set = sets.get(word.text)
    if (set) return set
    const [, name = '', values] = /^--([^=]+)(?:=(.*))?$/.exec(word.text) ?? []
    if (!Object.hasOwn(options, name)) {
      complain(word, `unknown ${name ? 'option' : 'option set'} ${word.text}`)
      return []
    }
    if (values === undefined) return { name }
    const type = options[name]?.value
    const only = values.split('|')
    for (const value of only) {
      if (!type || readValue(type, value) !== value) complain(word, `--${name} cannot have the value "${value}"`)
    }
    return { name, only }
  })
}

function readPositionals(list: readonly Span[], required: boolean, complain: Complain): Positional[] {
  return list.flatMap((word, index) => {
    if (word.text === '...' && index > 0) return []
    const names = word.text.split('|')
    for (const name of names) if (!isValueTypeName(name)) complain(word, `unknown value type ${name}`)
    return { types: names.filter(isValueTypeName), required, repeats: list[index + 1]?.text === '...' }
  })
}

function readRule(line: Line, known: readonly string[], complain: Complain): [string, string][] {
  const [, one = '', other = ''] = /^--(\S+) not --(\S+)$/.exec(line.body.text) ?? []
  if (known.includes(one) && known.includes(other)) return [[one, other]]
  complain(line.body, 'expected "--a not --b", with two options of this form')
  return []
}
