import { MONTHS, WEEKDAYS } from './calendar.ts'

/** From the finest to the coarsest. */
export const GRAINS = ['second', 'minute', 'hour', 'day', 'week', 'month', 'year'] as const
export type Grain = (typeof GRAINS)[number]

/** One statement of a phrase such as `Feb 24 10:30` or `2 weeks ago`. */
export type Term =
  | { readonly kind: 'set'; readonly grain: Exclude<Grain, 'week'>; readonly value: number }
  | { readonly kind: 'back'; readonly grain: Grain; readonly value: number }
  | { readonly kind: 'weekday' | 'daysBack'; readonly grain: 'day'; readonly value: number }
  | { readonly kind: 'oclock'; readonly grain: 'second'; readonly value: number }
  | { readonly kind: 'later'; readonly grain: 'hour'; readonly value: number }

const TOKEN = /[+-]?\d+(?::\d+){1,2}|\d+|\S+/g
const UNITS: readonly (readonly [RegExp, Grain])[] = [
  [/^(?:seconds?|secs?|s)$/, 'second'],
  [/^(?:minutes?|mins?|m)$/, 'minute'],
  [/^(?:hours?|hrs?|h)$/, 'hour'],
  [/^days?$/, 'day'],
  [/^weeks?$/, 'week'],
  [/^months?$/, 'month'],
  [/^(?:years?|yrs?)$/, 'year'],
]
const CLOCK_GRAINS = ['hour', 'minute', 'second'] as const

const isNumber = (word = ''): boolean => /^\d+$/.test(word)
const unitOf = (word = ''): Grain | undefined => UNITS.find(([pattern]) => pattern.test(word))?.[1]
const isHalfOfDay = (word = ''): boolean => word === 'am' || word === 'pm'
const indexIn = (names: readonly string[], word = ''): number =>
  names.findIndex(name => name.toLowerCase() === word || name.slice(0, 3).toLowerCase() === word)
const isMonth = (word?: string): boolean => indexIn(MONTHS, word) >= 0

export const isDateGrain = (grain: Grain): boolean => GRAINS.indexOf(grain) >= GRAINS.indexOf('day')

/** The terms of a time in words, or undefined if it has no word or one that is unknown. */
export function parsePhrase(text: string): Term[] | undefined {
  if (!/[a-z]/i.test(text)) return undefined
  const words: readonly string[] = text.toLowerCase().match(TOKEN) ?? []
  const lastAgo = words.lastIndexOf('ago')
  const terms = words.map((_, at) => termsAt(words, at, at < lastAgo))
  return terms.every(found => found !== undefined) ? terms.flat() : undefined
}

function termsAt(words: readonly string[], at: number, ago: boolean): Term[] | undefined {
  const [before, word = '', after] = [words[at - 1], words[at], words[at + 1]]
  // lvm2 accepts an offset from UTC in a phrase, and takes no notice of it.
  if (word === 'ago' || /^[+-]\d+:\d+$/.test(word)) return []
  if (isNumber(word)) return unitOf(after) || isHalfOfDay(after) ? [] : [dayOrYear(words, at)]
  if (/^\d+:/.test(word))
    return word.split(':').map((part, n) => amount(CLOCK_GRAINS[n] ?? 'second', Number(part), ago))
  if (isHalfOfDay(word)) return [halfOfDay(word === 'pm' ? 12 : 0, before)]
  const unit = unitOf(word)
  if (unit) return [amount(unit, isNumber(before) ? Number(before) : 1, ago)]
  const term = namedTerm(word)
  return term && [term]
}

/** Days and longer always count back. Shorter units do so only before `ago`, and otherwise set the clock. */
function amount(grain: Grain, value: number, ago: boolean): Term {
  return ago || grain === 'week' || isDateGrain(grain) ? { kind: 'back', grain, value } : { kind: 'set', grain, value }
}

function halfOfDay(hours: number, before = ''): Term {
  if (isNumber(before)) return { kind: 'set', grain: 'hour', value: Number(before) + hours }
  return { kind: 'later', grain: 'hour', value: before.includes(':') || unitOf(before) ? hours : 0 }
}

/** Of two numbers round a month the shorter is the day. One beside a month is a day if it has under three digits. */
function dayOrYear(words: readonly string[], at: number): Term {
  const word = words[at] ?? ''
  const across = (step: number): string | undefined => {
    const other = words[at + 2 * step]
    const counts = step > 0 && (unitOf(words[at + 3]) || isHalfOfDay(words[at + 3]))
    return isMonth(words[at + step]) && isNumber(other) && !counts ? other : undefined
  }
  const [earlier, later] = [across(-1), across(1)]
  let isDay = word.length <= 2 && (isMonth(words[at - 1]) || isMonth(words[at + 1]))
  if (earlier) isDay = word.length <= earlier.length
  else if (later) isDay = word.length < later.length
  return { kind: 'set', grain: isDay ? 'day' : 'year', value: Number(word) }
}

function namedTerm(word: string): Term | undefined {
  if (word === 'today' || word === 'yesterday')
    return { kind: 'daysBack', grain: 'day', value: word === 'today' ? 0 : 1 }
  if (/^(?:noon|midnight)s?$/.test(word))
    return { kind: 'oclock', grain: 'second', value: word.startsWith('n') ? 12 : 0 }
  if (isMonth(word)) return { kind: 'set', grain: 'month', value: indexIn(MONTHS, word) }
  const weekday = indexIn(WEEKDAYS, word.replace(/days$/, 'day'))
  return weekday < 0 ? undefined : { kind: 'weekday', grain: 'day', value: weekday }
}
