import type { LogicalVolume } from '../metadata/model/logical-volume.ts'
import { isVirtual, raidOf } from '../metadata/model/traits.ts'
import type { Segment, SegmentOf } from '../metadata/segments/index.ts'
import type { Live } from './live.ts'
import type { SegmentStatus } from './segment-status.ts'

/** A RAID image has dropped out. A refresh brings it back if its PV is there; if not, it must be replaced. */
export type RaidNeed = 'refresh' | 'repair' | 'refresh-or-repair'

/** The most pressing thing to know about an LV, apart from missing PVs. */
export type Condition =
  | RaidNeed
  | 'array-unknown'
  | 'array-inactive'
  | 'mismatches'
  | 'reshaping'
  | 'surplus-images'
  | 'writemostly'
  | 'failed'
  | 'out-of-data'
  | 'read-only'
  | 'write-error'
  | 'status-unknown'

export function conditionOf(live: Live, lv: LogicalVolume, segment?: Segment): Condition | undefined {
  const raid = raidOf(lv)
  if (!raid) return targetCondition(live.state(lv, segment).status)
  if (!live.available) return 'array-unknown'
  if (live.isActive(lv) && !live.raidStatus(raid.lv)) return live.isActive(raid.lv) ? 'array-unknown' : 'array-inactive'
  return raidNeed(live, lv) ?? (lv === raid.lv ? arrayCondition(live, raid) : imageCondition(lv))
}

/** What an active RAID LV needs, or one of its images. */
export function raidNeed(live: Live, lv: LogicalVolume): RaidNeed | undefined {
  const raid = raidOf(lv)
  const health = raid && live.isActive(lv) ? live.raidStatus(raid.lv)?.health : undefined
  if (!raid || !health?.includes('D')) return undefined
  // In the midst of a reshape the kernel's letters do not line up with the images.
  if (health.length !== raid.images.length) return 'refresh-or-repair'
  const index = lv === raid.lv ? health.indexOf('D') : Math.max(raid.images.indexOf(lv), raid.metadata.indexOf(lv))
  const suspect = lv === raid.lv ? raid.images[index] : lv
  if (health[index] !== 'D' || !suspect) return undefined
  return isVirtual(suspect) ? 'repair' : 'refresh'
}

function arrayCondition(live: Live, raid: SegmentOf<'raid'>): Condition | undefined {
  const status = live.raidStatus(raid.lv)
  if (status?.mismatches) return 'mismatches'
  if (status?.action === 'reshape') return 'reshaping'
  return raid.images.some(image => image.flags.has('REMOVE_AFTER_RESHAPE')) ? 'surplus-images' : undefined
}

function imageCondition({ flags }: LogicalVolume): Condition | undefined {
  if (flags.has('WRITEMOSTLY')) return 'writemostly'
  return flags.has('REMOVE_AFTER_RESHAPE') ? 'surplus-images' : undefined
}

function targetCondition(status: SegmentStatus | undefined): Condition | undefined {
  switch (status?.kind) {
    case 'cache':
    case 'thin-pool':
      return status.mode === 'writable' ? undefined : status.mode
    case 'thin':
      return status.failed ? 'failed' : undefined
    case 'writecache':
      return status.error ? 'write-error' : undefined
    case 'unknown':
      return 'status-unknown'
    default:
      return undefined
  }
}
