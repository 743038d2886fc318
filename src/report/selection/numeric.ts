import { ONE_PERCENT } from '../field.ts'
import { ABSENT, type NumericField, numericKey } from '../key.ts'
import { isoSpan, type Span } from '../time/iso-span.ts'
import { phraseSpan } from '../time/phrase-span.ts'
import type { Zone } from '../time/zone.ts'
import { bytesOfUnit } from '../units.ts'
import type { Scanner } from './scanner.ts'
import type { Predicate } from './text.ts'

/** What times in a selection are measured against. */
export interface Clock {
  readonly zone: Zone
  /** Seconds since 1970. */
  readonly now: number
}

type Quantity = number | bigint
type Comparison = (value: Quantity, first: Quantity, last: Quantity) => boolean

/** An operand is a span, from `first` to `last`. Only for times can the two differ. */
const COMPARISONS = {
  '=': (value, first, last) => value >= first && value <= last,
  '!=': (value, first, last) => value < first || value > last,
  '>=': (value, first) => value >= first,
  '>': (value, _first, last) => value > last,
  '<=': (value, _first, last) => value <= last,
  '<': (value, first) => value < first,
} satisfies Record<string, Comparison>

export type Operator = keyof typeof COMPARISONS

export const UNDEFINED_WORDS = ['-1', 'unknown', 'undefined', 'undef']

const DECIMAL = /\d+\.?\d*|\.\d*/y
const LARGEST_NUMBER = 2n ** 64n - 2n
const MIB = 1024 * 1024

/** The type of operand that a field takes. */
export function operandType<Row>(field: NumericField<Row>): 'number' | 'size' | 'percent' | 'time' {
  return field.treatedAs ?? (field.type === 'binary' || field.type === 'signed' ? 'number' : field.type)
}

/** Reads the operand of a comparison for a field that is neither string nor list. */
export function numericTest<Row>(
  scanner: Scanner,
  field: NumericField<Row>,
  operator: Operator,
  clock: Clock,
): Predicate<Row> {
  const type = operandType(field)
  if (type === 'time') return timeTest(scanner, field, operator, clock)
  const operand = readReserved(scanner, field) ?? readQuantity(scanner, type)
  const key = comparableKey(field)
  const compare: Comparison = COMPARISONS[operator]
  // What is absent is neither more nor less than anything. An absent percentage is not even unequal.
  const comparesAbsent = type !== 'percent' && (operator === '=' || operator === '!=')
  return row => {
    const value = key(row)
    return (comparesAbsent || (value !== ABSENT && operand !== ABSENT)) && compare(value, operand, operand)
  }
}

/** Where lvm2 treats a field as another type, it reads an integer's bits as a double's or the reverse: next to 0, or vast. */
function comparableKey<Row>(field: NumericField<Row>): (row: Row) => Quantity {
  const key = numericKey(field)
  if (field.treatedAs === 'size') return row => (key(row) === ABSENT ? ABSENT : 0)
  if (field.type !== 'size') return key
  return row => {
    const sectors = Number(key(row))
    return field.treatedAs && sectors > 0 ? Math.max(sectors, 2 ** 62) : sectors
  }
}

function readReserved<Row>(scanner: Scanner, field: NumericField<Row>): number | undefined {
  const start = scanner.at
  const word = scanner.word()
  if (word === field.absent?.word || (operandType(field) === 'number' && UNDEFINED_WORDS.includes(word))) return ABSENT
  if (field.type === 'binary' && field.words?.length) {
    if (word === 'yes' || field.words.includes(word)) return 1
    if (word === 'no') return 0
  }
  scanner.at = start
  return undefined
}

function readQuantity(scanner: Scanner, type: 'number' | 'size' | 'percent'): Quantity {
  const start = scanner.skipSpace()
  const digits = scanner.adjacent(DECIMAL) ?? scanner.fail(`expected a ${type}`)
  const amount = Number(`0${digits}`)
  const suffix = scanner.adjacent(/[%a-zA-Z]/y)
  const wrongSuffix = (): never => scanner.fail(`a ${type} cannot end in "${suffix}"`, scanner.at - 1)
  if (type === 'size') {
    const sectors = (amount * (suffix === undefined ? MIB : (bytesOfUnit(suffix) ?? wrongSuffix()))) / 512
    return Number.isFinite(sectors) ? sectors : scanner.fail('this size is too large', start)
  }
  if (suffix !== undefined && !(type === 'percent' && suffix === '%')) wrongSuffix()
  if (type === 'percent') return amount <= 100 ? Math.trunc(amount * ONE_PERCENT) : scanner.fail('over 100%', start)
  const whole = BigInt(digits.replace(/\..*/, ''))
  return whole <= LARGEST_NUMBER ? whole : scanner.fail('this number is too large', start)
}

function timeTest<Row>(scanner: Scanner, field: NumericField<Row>, operator: Operator, clock: Clock): Predicate<Row> {
  const { span, isInstant } = readTime(scanner, clock)
  const key = numericKey(field)
  // lvm2 forgets the "not" when the operand is a stretch of time.
  const compare: Comparison = COMPARISONS[operator === '!=' && !isInstant ? '=' : operator]
  return row => compare(key(row), span[0], span[1])
}

function readTime(scanner: Scanner, { zone, now }: Clock): { span: Span; isInstant: boolean } {
  const start = scanner.skipSpace()
  if (scanner.adjacent(/@/y)) {
    const time = Math.trunc(Number(`0${scanner.adjacent(DECIMAL) ?? scanner.fail('expected seconds since 1970')}`))
    return { span: [time, time], isInstant: true }
  }
  const text = scanner.word()
  const phrase = phraseSpan(text, zone, now)
  const span =
    phrase ?? isoSpan(text, zone) ?? scanner.fail('expected a time, such as "2024-03-01 14:30" or "2 days ago"', start)
  return { span, isInstant: !phrase && /:\d+:/.test(text) }
}
