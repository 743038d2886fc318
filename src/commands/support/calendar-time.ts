import { formatTime } from '../../report/time/strftime.ts'
import type { Context } from './context.ts'

/** A time as C's `ctime` spells it, whatever report/time_format says. */
export const calendarTime = ({ out }: Context, seconds: number): string =>
  formatTime(seconds, { ...out.style.times, format: '%a %b %e %H:%M:%S %Y' })
