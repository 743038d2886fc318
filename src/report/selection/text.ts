import { Failure } from '../../base/failure.ts'
import { compileRegex, type Matcher } from '../../base/regex.ts'
import { type ListField, type StringField, textKey } from '../key.ts'
import { AND, OR, type Scanner } from './scanner.ts'

export type Predicate<Row> = (row: Row) => boolean

const REGEX_MARKS = new Map(Object.entries({ '"': '"', "'": "'", '(': ')', '{': '}', '[': ']' }))
const ITEM_END = /[ ,#\]}]|&&|\|\||$/g

/** Reads the operand of `=` or `=~` for a string field. */
export function stringTest<Row>(scanner: Scanner, field: StringField<Row>, isRegex: boolean): Predicate<Row> {
  const key = textKey(field)
  if (isRegex) {
    const start = scanner.skipSpace()
    const matches = regexAt(scanner, start, scanner.word(undefined, REGEX_MARKS))
    return row => matches(key(row))
  }
  const word = scanner.word()
  const wanted = field.synonyms?.find(words => words.includes(word))?.[0] ?? word
  return row => key(row) === wanted
}

interface ListOperand {
  readonly items: readonly string[]
  /** In `[ ]`: the field may hold nothing else. */
  readonly whole: boolean
  /** Joined by `&&`: each must be there. */
  readonly each: boolean
}

/** Reads the operand of `=` or `=~` for a list field. An empty list counts as holding one empty string, once. */
export function listTest<Row>(scanner: Scanner, field: ListField<Row>, isRegex: boolean): Predicate<Row> {
  const start = scanner.skipSpace()
  const operand = readList(scanner)
  const holds = isRegex
    ? patternsTest(
        operand,
        operand.items.map(pattern => regexAt(scanner, start, pattern)),
      )
    : itemsTest(operand)
  const holdsForEmpty = holds(['']) && !(operand.each && operand.items.length > 1)
  return row => {
    const values = field.get(row)
    return values.length > 0 ? holds(values) : holdsForEmpty
  }
}

function itemsTest({ items, whole, each }: ListOperand): Predicate<readonly string[]> {
  const sorted = items.toSorted()
  const isWanted = (value: string): boolean => items.includes(value)
  if (!each) return values => (whole ? values.every(isWanted) : values.some(isWanted))
  if (!whole) return values => items.every(item => values.includes(item))
  return values => values.length === sorted.length && values.toSorted().every((value, n) => value === sorted[n])
}

/** A value counts for one pattern only: the last that matches it. */
function patternsTest({ whole, each }: ListOperand, patterns: readonly Matcher[]): Predicate<readonly string[]> {
  return values => {
    const hit = new Set(values.map(value => patterns.findLastIndex(matches => matches(value))))
    const hasStray = hit.delete(-1)
    return !(whole && hasStray) && hit.size >= (each ? patterns.length : 1)
  }
}

function readList(scanner: Scanner): ListOperand {
  const opening = scanner.take(/[[{]/y)
  if (!opening) return { items: [scanner.word()], whole: false, each: false }
  const whole = opening === '['
  const items = [scanner.word(ITEM_END)]
  let each: boolean | undefined
  while (!scanner.take(whole ? /]/y : /}/y)) {
    const at = scanner.at
    const isAnd = scanner.take(AND) !== undefined
    if (!isAnd && !scanner.take(OR)) scanner.fail(`expected &&, || or ${whole ? ']' : '}'}`)
    if (each === !isAnd) scanner.fail('a list takes either && or ||, not both', at)
    each = isAnd
    items.push(scanner.word(ITEM_END))
  }
  return { items, whole, each: each ?? whole }
}

function regexAt(scanner: Scanner, at: number, pattern: string): Matcher {
  try {
    return compileRegex(pattern)
  } catch (error) {
    if (error instanceof Failure) scanner.fail(error.message, at)
    throw error
  }
}
