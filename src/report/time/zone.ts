import { DAY } from './calendar.ts'

export interface ZoneRule {
  /** Seconds east of UTC. */
  readonly offset: number
  readonly abbreviation: string
  readonly summer: boolean
}

/** A time zone: the rule in force at each time, given in seconds since 1970. */
export type Zone = (time: number) => ZoneRule

/** When a zone's clocks showed `local`. Round a change of the clocks, the earlier rule counts unless only the later fits. */
export function fromLocal(zone: Zone, local: number): number {
  const earlier = zone(local - DAY).offset
  const later = zone(local + DAY).offset
  const fits = (offset: number): boolean => zone(local - offset).offset === offset
  return local - (fits(later) && !fits(earlier) ? later : earlier)
}
