import type { LogicalVolume } from '../../metadata/model/logical-volume.ts'
import type { PhysicalVolume } from '../../metadata/model/physical-volume.ts'
import type { Segment } from '../../metadata/segments/index.ts'
import type { Backing, Line, Mapping } from '../mapping.ts'

/** All that a table depends on besides the VG's metadata. */
export interface PlanOptions {
  /** Whether an LV is in activation/read_only_volume_list. */
  isListedReadOnly(lv: LogicalVolume): boolean
  isPresent(pv: PhysicalVolume): boolean
  isPersistentMemory(pv: PhysicalVolume): boolean
  /** In sectors. */
  readAheadOf(pv: PhysicalVolume): number
  /** In percent. */
  autoextendThreshold(pool: LogicalVolume): number
  /** "error", "zero" or a device's path. */
  readonly stripeFiller: string
  readonly useLinearTarget: boolean
  /** For LVs whose metadata names none. */
  readonly defaultReadAhead: 'auto' | 0
}

/** What a segment's table may refer to. Asking twice gives the same device. */
export interface Layers {
  readonly options: PlanOptions
  /** The LV's own device. */
  device(lv: LogicalVolume): Mapping
  /** The device that maps the LV's segments: for a pool, an origin or a snapshot, the layer beneath its own. */
  inner(lv: LogicalVolume): Mapping
  /** A hidden device that has no LV of its own, and is named after this one. */
  extra(lv: LogicalVolume, suffix: string, details: Extra): Mapping
  linear(lv: LogicalVolume, length: bigint, device: Backing | string, offset: bigint): Line
  isReadOnly(lv: LogicalVolume): boolean
}

export type Extra = Pick<Mapping, 'lines'> & Partial<Pick<Mapping, 'uuid' | 'readOnly'>>

export const lengthOf = (segment: Segment): bigint => segment.lv.vg.sectorsIn(segment.extentCount)
