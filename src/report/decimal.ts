import { ONE_PERCENT } from './field.ts'

/** As C's `%.*f`, which sends an exact half to the even digit where `toFixed` sends it up. */
export function fixed(value: number, digits: 0 | 2): string {
  const isHalf = (value * (digits === 0 ? 2 : 8)) % 2 === 1
  if (!isHalf) return value.toFixed(digits)
  const down = value.toFixed(digits + 1).replace(/\.?5$/, '')
  return Number(down.at(-1)) % 2 === 0 ? down : value.toFixed(digits)
}

const HUNDREDTH = ONE_PERCENT / 100
const FULL = 100 * ONE_PERCENT

/** Two decimals and no sign. Only what is wholly empty or full prints as 0.00 or 100.00. */
export function formatPercent(percent: number): string {
  if (percent > 0 && percent < HUNDREDTH) return '0.01'
  if (percent > FULL - HUNDREDTH && percent < FULL) return '99.99'
  // lvm2 divides in single precision, which decides the last digit.
  return fixed(Math.fround(Math.fround(percent) / ONE_PERCENT), 2)
}
