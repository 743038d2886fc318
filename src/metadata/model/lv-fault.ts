import type { LogicalVolume } from './logical-volume.ts'

/** What is wrong with, or unknown about, single LVs. */
export interface LvFault {
  readonly kind: 'malformed' | 'unknown-type' | 'overlap'
  readonly lvs: readonly LogicalVolume[]
  readonly message: string
}
