import { memoised } from '../base/memoised.ts'
import type { LogicalVolume } from '../metadata/model/logical-volume.ts'
import { isMirror, raidOf } from '../metadata/model/traits.ts'
import type { Live } from './live.ts'
import { percentOf } from './percent.ts'
import { parseStatus } from './targets/index.ts'
import type { Ratio } from './targets/words.ts'
import { dirtyPercent } from './usage.ts'

/** How much of a RAID LV, mirror or pvmove is copied, of an integrity layer computed, or of a cache dirty. */
export function copyPercent(live: Live, lv: LogicalVolume): number | undefined {
  if (isMirror(lv)) return mirrorPercents(live)(lv)
  const status = lv.mergingSnapshot && lv.as('raid') ? live.raidStatus(lv) : live.state(lv).status
  switch (status?.kind) {
    case 'raid':
      return lv.as('raid')?.level === 0 ? undefined : percentOf(status.inSync.part, status.inSync.whole)
    case 'integrity':
      return status.recalculatedSectors ? percentOf(status.recalculatedSectors, status.dataSectors) : undefined
    case 'cache':
      return dirtyPercent(status)
    default:
      return undefined
  }
}

/** Whether an image of a mirror or RAID LV is known to hold what the others hold. */
export function isImageInSync(live: Live, image: LogicalVolume): boolean {
  const mirror = image.userAs('mirror-image')?.lv
  if (mirror) return mirrorRegions(live, mirror)?.every(ratio => !ratio || ratio.part === ratio.whole) ?? false
  const raid = raidOf(image)
  if (!raid || !live.isActive(image)) return false
  return live.raidStatus(raid.lv)?.health[raid.images.indexOf(image)] === 'A'
}

/** Kept, since a pvmove can have thousands of segments, and a report a row for each. */
const mirrorPercents = memoised((live: Live) => memoised((lv: LogicalVolume) => mirrorPercent(live, lv)))

/** Counted in whole extents. Of a segment that is not being copied just now, the metadata tells. */
function mirrorPercent(live: Live, lv: LogicalVolume): number | undefined {
  const regions = mirrorRegions(live, lv)
  if (!regions) return undefined
  let [copied, total] = [0n, 0n]
  for (const [index, segment] of lv.segments.entries()) {
    const extents = BigInt(segment.areaExtents)
    const ratio = regions[index]
    total += extents
    if (!segment.is('mirror') || segment.areas.length < 2) copied += extents
    else copied += ratio?.whole ? (extents * ratio.part) / ratio.whole : BigInt(segment.extentsMoved)
  }
  return percentOf(copied, total)
}

/** The regions in sync of each segment that the kernel maps as a mirror. */
function mirrorRegions(live: Live, lv: LogicalVolume): (Ratio | undefined)[] | undefined {
  // A mirror that is down to one image has nothing to copy.
  if (lv.segments.length === 1 && lv.segments[0]?.areas.length === 1) return []
  const lines = live.isActive(lv) ? live.innerDevice(lv)?.status() : undefined
  if (lines?.length !== lv.segments.length) return undefined
  return lines.map(line => (line.target === 'mirror' ? parseStatus('mirror', line.params)?.regionsInSync : undefined))
}
