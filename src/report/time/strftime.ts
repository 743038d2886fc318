import { type Civil, civilOf, DAY, HOUR, MINUTE, MONTHS, secondsOf, WEEKDAYS, weekdayOf } from './calendar.ts'
import type { Zone, ZoneRule } from './zone.ts'

/** How times are shown and read: report/time_format, and the zone that TZ names. */
export interface TimeStyle {
  readonly format: string
  readonly zone: Zone
}

interface Moment extends Civil {
  time: number
  /** Any second of the day, on the zone's clock. */
  readonly local: number
  readonly rule: ZoneRule
}

type Piece = (at: Moment) => string | number | undefined

/** The last second that a JavaScript date holds, less room for any zone's offset. */
const LATEST = 8.6e12

/** Faster than `padStart`, and a report may print thousands of times. */
const twoDigits = (value: number): string => (value >= 0 && value < 10 ? `0${value}` : `${value}`)
const spaces = (value: number): string => String(value).padStart(2)
const hour12 = ({ hour }: Moment): number => hour % 12 || 12
const dayOfYear = (local: number): number => Math.floor((local - secondsOf({ year: civilOf(local).year })) / DAY)
const daysSinceMonday = (local: number): number => (weekdayOf(local) + 6) % 7
/** An ISO week belongs to the year of its Thursday. */
const thursday = ({ local }: Moment): number => local + (3 - daysSinceMonday(local)) * DAY
const week = (local: number, daysIntoWeek: number): string =>
  twoDigits(Math.floor((dayOfYear(local) + 7 - daysIntoWeek) / 7))

function offsetOf({ rule }: Moment): string {
  const size = Math.abs(rule.offset)
  return (
    (rule.offset < 0 ? '-' : '+') + twoDigits(Math.floor(size / HOUR)) + twoDigits(Math.floor((size % HOUR) / MINUTE))
  )
}

/** The conversions that lvm2 allows, in the C locale. A string is another format to use. */
const CONVERSIONS: Readonly<Record<string, string | Piece>> = {
  a: at => WEEKDAYS[weekdayOf(at.local)]?.slice(0, 3),
  A: at => WEEKDAYS[weekdayOf(at.local)],
  b: at => MONTHS[at.month]?.slice(0, 3),
  B: at => MONTHS[at.month],
  c: '%a %b %e %T %Y',
  C: at => twoDigits(Math.floor(at.year / 100)),
  d: at => twoDigits(at.day),
  D: '%m/%d/%y',
  e: at => spaces(at.day),
  F: '%Y-%m-%d',
  g: at => twoDigits(civilOf(thursday(at)).year % 100),
  G: at => civilOf(thursday(at)).year,
  h: '%b',
  H: at => twoDigits(at.hour),
  I: at => twoDigits(hour12(at)),
  j: at => String(dayOfYear(at.local) + 1).padStart(3, '0'),
  k: at => spaces(at.hour),
  l: at => spaces(hour12(at)),
  m: at => twoDigits(at.month + 1),
  M: at => twoDigits(at.minute),
  p: at => (at.hour < 12 ? 'AM' : 'PM'),
  P: at => (at.hour < 12 ? 'am' : 'pm'),
  r: '%I:%M:%S %p',
  R: '%H:%M',
  s: at => at.time,
  S: at => twoDigits(at.second),
  t: () => '\t',
  T: '%H:%M:%S',
  u: at => daysSinceMonday(at.local) + 1,
  U: at => week(at.local, weekdayOf(at.local)),
  V: at => twoDigits(Math.floor(dayOfYear(thursday(at)) / 7) + 1),
  w: at => weekdayOf(at.local),
  W: at => week(at.local, daysSinceMonday(at.local)),
  x: '%D',
  X: '%T',
  y: at => twoDigits(at.year % 100),
  Y: at => at.year,
  z: offsetOf,
  Z: at => at.rule.abbreviation,
  '%': () => '%',
}

/** The conversions that change within a day. */
const BY_THE_CLOCK = Array.from('HIklMpPsS', letter => CONVERSIONS[letter])

const DIRECTIVE = /(%[EO]?.)/

/** Seconds since 1970 as `strftime` prints them. Time 0 means "not recorded", and prints as nothing. */
export const formatTime = (time: number, style: TimeStyle): string => timeFormatter(style)(time)

/** As `formatTime`, with the format read once, and the date worked out once for a run of times on one day. */
export function timeFormatter({ format, zone }: TimeStyle): (time: number) => string {
  const pieces = piecesOf(format)
  let at: Moment | undefined
  let print: (at: Moment) => string = () => ''
  return time => {
    if (time === 0 || Math.abs(time) > LATEST) return ''
    const rule = zone(time)
    const local = time + rule.offset
    const days = Math.floor(local / DAY)
    if (at?.rule === rule && Math.floor(at.local / DAY) === days) setClock(at, time, local - days * DAY)
    else {
      at = { ...civilOf(local), time, local, rule }
      print = dayPrinter(pieces, at)
    }
    return print(at)
  }
}

/** Prints moments of the same day as the one given. */
function dayPrinter(pieces: readonly Piece[], day: Moment): (at: Moment) => string {
  const ticking: Piece[] = []
  /** Fixed texts, with a place for a ticking piece between each two. */
  const parts: ReturnType<Piece>[] = []
  let fixed = ''
  for (const piece of pieces) {
    if (BY_THE_CLOCK.includes(piece)) {
      ticking.push(piece)
      parts.push(fixed, '')
      fixed = ''
    } else fixed += piece(day) ?? ''
  }
  parts.push(fixed)
  return at => {
    for (let n = 0; n < ticking.length; n++) parts[2 * n + 1] = ticking[n]?.(at)
    return parts.join('')
  }
}

function setClock(at: Moment, time: number, sinceMidnight: number): void {
  at.time = time
  at.hour = Math.floor(sinceMidnight / HOUR)
  at.minute = Math.floor((sinceMidnight % HOUR) / MINUTE)
  at.second = sinceMidnight % MINUTE
}

function piecesOf(format: string): Piece[] {
  return format.split(DIRECTIVE).flatMap((text, n) => {
    const conversion = n % 2 === 1 ? CONVERSIONS[text.slice(-1)] : undefined
    return typeof conversion === 'string' ? piecesOf(conversion) : (conversion ?? (text ? () => text : []))
  })
}
