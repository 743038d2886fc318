import { type Civil, civilOf, DAY, daysInMonth, HOUR, MINUTE, secondsOf, weekdayOf } from './calendar.ts'
import type { Span } from './iso-span.ts'
import { GRAINS, type Grain, isDateGrain, parsePhrase, type Term } from './phrase.ts'
import type { Zone } from './zone.ts'

const LENGTHS = { second: 1, minute: MINUTE, hour: HOUR, day: DAY, week: 7 * DAY }

/** The finest grain among a phrase's terms of each sort. They settle how long its span is. */
interface Precision {
  readonly date: Grain | undefined
  readonly clock: Grain | undefined
  readonly back: Grain | undefined
}

const rank = (grain: Grain): number => GRAINS.indexOf(grain)
const finest = (terms: readonly Term[]): Grain | undefined => GRAINS.find(grain => terms.some(t => t.grain === grain))
const isDate = (term: Term): boolean => isDateGrain(term.grain)
const isBack = (term: Term): boolean => term.kind === 'back'

/** A time in words: `yesterday noon`, `Fri 8 PM`, `24 Feb 2024`, `3 hours ago`. */
export function phraseSpan(text: string, zone: Zone, now: number): Span | undefined {
  const terms = parsePhrase(text)
  if (!terms || contradicts(terms)) return undefined
  const precision: Precision = {
    date: finest(terms.filter(term => !isBack(term) && isDate(term))),
    clock: finest(terms.filter(term => !isBack(term) && !isDate(term))),
    back: finest(terms.filter(isBack)),
  }
  const today = now + zone(now).offset
  const civil = civilOf(today)
  let shift = 0
  for (const term of terms) shift += apply(term, civil, weekdayOf(today))
  const local = secondsOf(truncated(civil, precision))
  if (Number.isNaN(civilOf(local + shift).year)) return undefined
  const [before, after] = reach(precision, civilOf(local))
  return [timeOf(local + shift - before, zone), timeOf(local + shift + after, zone)]
}

/** A named day or hour is the last word on its subject, and one cannot count back in units finer than what is set. */
function contradicts(terms: readonly Term[]): boolean {
  const dates = terms.filter(isDate)
  const clocks = terms.filter(term => !isDate(term))
  const back = finest(terms.filter(isBack))
  return (
    dates.slice(0, -1).some(term => term.kind === 'weekday' || term.kind === 'daysBack') ||
    clocks.slice(0, -1).some(term => term.kind === 'oclock') ||
    (clocks.some(isBack) && !clocks.every(isBack)) ||
    (back !== undefined && dates.some(term => !isBack(term) && rank(term.grain) >= rank(back)))
  )
}

/** Changes the civil time, or gives seconds to add to it afterwards. */
function apply(term: Term, civil: Civil, weekday: number): number {
  switch (term.kind) {
    case 'set':
      civil[term.grain] = term.value
      return 0
    case 'oclock':
      Object.assign(civil, { hour: term.value, minute: 0, second: 0 })
      return 0
    case 'later':
      return term.value * HOUR
    case 'weekday':
      return -((weekday - term.value + 7) % 7) * DAY
    case 'daysBack':
      return -term.value * DAY
    case 'back':
      if (term.grain !== 'month' && term.grain !== 'year') return -term.value * LENGTHS[term.grain]
      civil[term.grain] -= term.value
      return 0
  }
}

function truncated(civil: Civil, { date, clock, back }: Precision): Civil {
  const wholeDays = !clock && (!back || isDateGrain(back))
  return {
    year: civil.year,
    month: date === 'year' ? 0 : civil.month,
    day: date === 'year' || date === 'month' ? 1 : civil.day,
    hour: wholeDays ? 0 : civil.hour,
    minute: wholeDays || clock === 'hour' ? 0 : civil.minute,
    second: wholeDays || clock === 'hour' || clock === 'minute' ? 0 : civil.second,
  }
}

/** How far the span reaches before and after its moment. */
function reach({ date, clock, back }: Precision, { year, month }: Civil): [before: number, after: number] {
  if (clock) return [0, clock === 'hour' || clock === 'minute' ? LENGTHS[clock] - 1 : 0]
  if (back === 'hour' || back === 'minute') return [LENGTHS[back] + 1, 0]
  if (back) return [0, back === 'second' ? 0 : DAY - 1]
  if (date) return [0, (date === 'month' ? daysInMonth(year, month) : 1) * DAY - 1]
  return [0, 0]
}

/** lvm2 reads a phrase as standard time, and then takes off an hour if that falls in summer. */
function timeOf(local: number, zone: Zone): number {
  const rule = zone(local)
  const time = local - rule.offset + (rule.summer ? HOUR : 0)
  return zone(time).summer ? time - HOUR : time
}
