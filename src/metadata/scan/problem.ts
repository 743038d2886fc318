import type { Device } from '../../machine/machine.ts'
import type { LogicalVolume } from '../model/logical-volume.ts'
import type { PhysicalVolume } from '../model/physical-volume.ts'

export type ProblemKind =
  | 'unreadable-device'
  | 'bad-label'
  | 'bad-area-header'
  | 'bad-area-text'
  | 'area-cut-off'
  | 'bad-text-file'
  | 'duplicate-pv'
  | 'duplicate-vg-name'
  | 'duplicate-vg-uuid'
  | 'stale-copy'
  | 'conflicting-copy'
  | 'outdated-pv'
  | 'missing-pv'
  | 'returned-pv'
  | 'pv-of-other-vg'
  | 'pv-larger-than-device'
  | 'old-pv-header'
  | 'pv-without-vg'
  | 'malformed-lv'
  | 'unknown-segment-type'
  | 'overlapping-extents'

/** Something amiss that the scan found. Reports warn of it, and go on. */
export interface Problem {
  readonly kind: ProblemKind
  /** One or more whole sentences, on one line. */
  readonly message: string
  readonly device?: Device
  readonly pv?: PhysicalVolume
  readonly lvs?: readonly LogicalVolume[]
}
