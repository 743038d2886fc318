import type { LogicalVolume } from '../metadata/model/logical-volume.ts'
import type { VolumeGroup } from '../metadata/model/volume-group.ts'
import type { Patient } from './patient.ts'

/** Critical: data is out of reach or about to be, or has lost its redundancy. */
export type Severity = 'warning' | 'critical'

/** docs/diagnosis.md describes each. Monitors match on these names. */
export type FindingKind =
  | 'bad-label'
  | 'wiped-label'
  | 'bad-area-header'
  | 'bad-area-text'
  | 'area-cut-off'
  | 'bad-text-file'
  | 'pv-without-vg'
  | 'duplicate-pv'
  | 'duplicate-vg-name'
  | 'duplicate-vg-uuid'
  | 'returned-pv'
  | 'missing-pv'
  | 'stale-copy'
  | 'conflicting-copy'
  | 'outdated-pv'
  | 'old-pv-header'
  | 'pv-larger-than-device'
  | 'overlapping-extents'
  | 'malformed-lv'
  | 'ring-nearly-full'
  | 'degraded-raid'
  | 'raid-mismatches'
  | 'damaged-pool'
  | 'pool-nearly-full'
  | 'pool-metadata-nearly-full'
  | 'snapshot-nearly-full'
  | 'invalid-snapshot'

export interface Remedy {
  /** What the commands do, and what to make sure of first. */
  readonly advice: string
  /** Lines for a shell, in order. */
  readonly commands: readonly string[]
}

export interface Finding extends Remedy {
  readonly kind: FindingKind
  readonly severity: Severity
  /** A device, a VG or an LV. */
  readonly where: string
  readonly vg?: VolumeGroup
  readonly problem: string
  readonly lvs: readonly LogicalVolume[]
}

export type Check = (patient: Patient) => Finding[] | Promise<Finding[]>
