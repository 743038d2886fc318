import { FULL } from '../live/percent.ts'
import type { Severity } from './finding.ts'

const WARNING_FROM = 0.8 * FULL
const CRITICAL_FROM = 0.95 * FULL

export interface Fullness {
  readonly severity: Severity
  /** To follow "is". */
  readonly words: string
}

/** Undefined unless the percentage is cause for alarm. */
export function alarming(percent: number | undefined): Fullness | undefined {
  if (percent === undefined || percent < WARNING_FROM) return undefined
  return {
    severity: percent < CRITICAL_FROM ? 'warning' : 'critical',
    words: percent >= FULL ? 'full' : `${Math.floor((100 * percent) / FULL)}% full`,
  }
}
