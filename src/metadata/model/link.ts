import type { Segment } from '../segments/index.ts'
import type { LogicalVolume } from './logical-volume.ts'

/** The part that an LV plays for a segment of another. */
export type Role =
  | 'layer'
  | 'mirror-image'
  | 'mirror-log'
  | 'raid-image'
  | 'raid-metadata'
  | 'snapshot-origin'
  | 'snapshot-store'
  | 'thin-data'
  | 'thin-metadata'
  | 'thin-pool'
  | 'thin-origin'
  | 'thin-merge-target'
  | 'external-origin'
  | 'cache-origin'
  | 'cache-pool'
  | 'cache-data'
  | 'cache-metadata'
  | 'writecache-origin'
  | 'writecache-volume'
  | 'integrity-origin'
  | 'integrity-metadata'
  | 'vdo-pool'
  | 'vdo-data'

/** A segment's reference to an LV. The segment has it among its `links`, and the LV among its `users`. */
export interface Link {
  readonly role: Role
  readonly segment: Segment
  readonly lv: LogicalVolume
}

/** Whether the segment's data passes through the LV. A thin snapshot only descends from its origin. */
export const carriesData = ({ role }: Link): boolean => role !== 'thin-origin' && role !== 'thin-merge-target'
