import type { Live } from '../../live/live.ts'
import { type SegmentStatus, segmentStatus } from '../../live/segment-status.ts'
import type { LogicalVolume } from '../../metadata/model/logical-volume.ts'
import { isVirtual } from '../../metadata/model/traits.ts'
import type { FoundVg } from '../../metadata/scan/found-vg.ts'
import type { Segment } from '../../metadata/segments/index.ts'
import { bearsLosses } from '../../metadata/segments/raid-losses.ts'

/** Whether an LV is active and, if it is a classic snapshot, has not been dropped as invalid. */
export const isInService = (live: Live, lv: LogicalVolume): boolean =>
  live.isActive(lv) && !(lv.snapshot && live.status(lv, 'snapshot')?.state === 'invalid')

/** Reports tell of a classic snapshot that is merging into an LV. This tells of the LV beneath it. */
export const ownStatus = (live: Live, segment: Segment): SegmentStatus | undefined =>
  live.isActive(segment.lv) ? segmentStatus(live.innerDevice(segment.lv), segment) : undefined

/** Whether `--ondisk` tells how full an LV is, where the kernel does not. */
export const hasStoredUsage = (live: Live, lv: LogicalVolume): boolean =>
  live.state(lv).status === undefined && live.dataPercent(lv) !== undefined

/** False for a RAID LV that has lost more images than it can bear. */
export function isUsable(lv: LogicalVolume, group: FoundVg): boolean {
  const raid = lv.as('raid')
  // Only in RAID 10 does lvm2 count an image that has been replaced by an error target.
  const isLost = (image: LogicalVolume): boolean => group.isPartial(image) || (raid?.level === 10 && isVirtual(image))
  return !raid || bearsLosses(raid, raid.images.map(isLost))
}
