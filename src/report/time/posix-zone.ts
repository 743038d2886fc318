import { civilOf, DAY, daysInMonth, HOUR, MINUTE, secondsOf, weekdayOf } from './calendar.ts'
import type { Zone, ZoneRule } from './zone.ts'

const NAME = '([A-Za-z]{3,}|<[\\w+-]{3,}>)'
const CLOCK = '([+-]?\\d+(?::\\d+){0,2})'
const CHANGE = `,(J?\\d+|M\\d+\\.\\d\\.\\d)(?:/${CLOCK})?`
const ZONE = `^${NAME}${CLOCK}?(?:${NAME}${CLOCK}?(?:${CHANGE}${CHANGE})?)?`

/** A zone spelt out as POSIX has it: `UTC0`, `IST-5:30`, `CET-1CEST,M3.5.0,M10.5.0/3`. */
export function posixZone(text: string): Zone | undefined {
  const match = new RegExp(ZONE).exec(text)
  if (!match) return undefined
  const [, name = '', west = '0', summerName, summerWest, ...changes] = match
  const standard = rule(name, -secondsIn(west), false)
  if (!summerName) return () => standard
  const summer = rule(summerName, summerWest ? -secondsIn(summerWest) : standard.offset + HOUR, true)
  const [startDay = 'M3.2.0', startClock = '2', endDay = 'M11.1.0', endClock = '2'] = changes
  return time => {
    const { year } = civilOf(time)
    const start = midnightOf(startDay, year) + secondsIn(startClock) - standard.offset
    const end = midnightOf(endDay, year) + secondsIn(endClock) - summer.offset
    return (start <= end ? time >= start && time < end : time >= start || time < end) ? summer : standard
  }
}

const rule = (name: string, offset: number, summer: boolean): ZoneRule => ({
  abbreviation: name.replace(/[<>]/g, ''),
  offset,
  summer,
})

function secondsIn(clock: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = clock.split(':').map(part => Math.abs(Number(part)))
  return (clock.startsWith('-') ? -1 : 1) * (hours * HOUR + minutes * MINUTE + seconds)
}

/** `Mm.w.d` is a weekday of a month, `Jn` a day of a year without 29 February, `n` a day counted from 0. */
function midnightOf(date: string, year: number): number {
  const [first = 0, week = 1, weekday = 0] = date.replace(/^[JM]/, '').split('.').map(Number)
  if (date.startsWith('J')) return secondsOf(first < 60 ? { year, day: first } : { year, month: 2, day: first - 59 })
  if (!date.startsWith('M')) return secondsOf({ year, day: first + 1 })
  const start = secondsOf({ year, month: first - 1 })
  const days = ((weekday - weekdayOf(start) + 7) % 7) + 7 * (week - 1)
  return start + (days < daysInMonth(year, first - 1) ? days : days - 7) * DAY
}
