import { type Civil, daysInMonth, HOUR, MINUTE, secondsOf } from './calendar.ts'
import { fromLocal, type Zone } from './zone.ts'

/** The first and last second that a written time stands for. */
export type Span = readonly [first: number, last: number]

const DATE = /^(?:(\d+)-(\d+)(?:-(\d+))?|(\d{4})(?:(\d\d)(\d\d)?)?)(?!\d)\s*/
const CLOCK = /^(?:(\d+):(\d+)(?::(\d+))?|(\d\d)(?:(\d\d)(\d\d)?)?)(?!\d)\s*/
const OFFSET = /^([+-]?)(?:(\d+):(\d+)|(\d\d)(\d\d)?)\s*$/
const PARTS = ['year', 'month', 'day', 'hour', 'minute', 'second'] as const

/** A date, perhaps with a time and an offset from UTC, with or without punctuation: `2024-03`, `20240301 1200 +01`. */
export function isoSpan(text: string, zone: Zone): Span | undefined {
  const date = take(DATE, text)
  const clock = take(CLOCK, date.rest)
  const offset = clock.rest === '' ? undefined : offsetIn(clock.rest)
  if (date.numbers.length === 0 || (clock.numbers.length > 0 && date.numbers.length < 3)) return undefined
  if (clock.rest !== '' && offset === undefined) return undefined

  const given = [...date.numbers, ...clock.numbers]
  const [year = 0, month = 1, day = 1, hour = 0, minute = 0, second = 0] = given
  const start = { year, month: month - 1, day, hour, minute, second }
  if (!exists(start)) return undefined
  const timeOf = (civil: Civil): number =>
    offset === undefined ? fromLocal(zone, secondsOf(civil)) : secondsOf(civil) - offset
  const isInstant = /:\d+:/.test(date.rest)
  return [timeOf(start), isInstant ? timeOf(start) : timeOf(following(start, given.length)) - 1]
}

function take(pattern: RegExp, text: string): { numbers: number[]; rest: string } {
  const [whole = '', ...groups] = pattern.exec(text) ?? []
  return { numbers: groups.filter(Boolean).map(Number), rest: text.slice(whole.length) }
}

function offsetIn(text: string): number | undefined {
  const [, sign, ...groups] = OFFSET.exec(text) ?? []
  const [hours, minutes = 0] = groups.filter(Boolean).map(Number)
  if (hours === undefined || hours > 14 || minutes > 60) return undefined
  return (sign === '-' ? -1 : 1) * (hours * HOUR + minutes * MINUTE)
}

const exists = ({ year, month, day, hour, minute, second }: Civil): boolean =>
  month >= 0 && month < 12 && day >= 1 && day <= daysInMonth(year, month) && hour < 24 && minute <= 60 && second <= 60

/**
 * Where the span ends. lvm2 adds one to the last part given; if that part is at its highest, it adds one to the part
 * above and leaves the lower ones be. It takes the highest day from the month before.
 */
function following(start: Civil, partsGiven: number): Civil {
  const day = start.month === 0 ? 0 : daysInMonth(start.year, start.month - 1)
  const highest: Civil = { year: Infinity, month: 11, day, hour: 23, minute: 59, second: 59 }
  const part = PARTS.slice(0, partsGiven).findLast(name => start[name] < highest[name]) ?? 'year'
  return { ...start, [part]: start[part] + 1 }
}
