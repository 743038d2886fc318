export const MINUTE = 60
export const HOUR = 60 * MINUTE
export const DAY = 24 * HOUR

export const WEEKDAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday']
export const MONTHS = [
  'January',
  'February',
  'March',
  'April',
  'May',
  'June',
  'July',
  'August',
  'September',
  'October',
  'November',
  'December',
]

/** What a wall clock and calendar show. Months count from 0. A part beyond its range carries into the next. */
export interface Civil {
  year: number
  month: number
  day: number
  hour: number
  minute: number
  second: number
}

/** The seconds from 1970 to a civil time, on a clock with no zone. */
export function secondsOf(civil: Partial<Civil> & { year: number }): number {
  const { year, month = 0, day = 1, hour = 0, minute = 0, second = 0 } = civil
  return new Date(0).setUTCFullYear(year, month, day) / 1000 + hour * HOUR + minute * MINUTE + second
}

export function civilOf(seconds: number): Civil {
  const date = new Date(seconds * 1000)
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth(),
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
  }
}

/** From 0 for Sunday. */
export const weekdayOf = (seconds: number): number => new Date(seconds * 1000).getUTCDay()

export const daysInMonth = (year: number, month: number): number =>
  (secondsOf({ year, month: month + 1 }) - secondsOf({ year, month })) / DAY
