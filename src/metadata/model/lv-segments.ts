import type { Names } from '../segments/base.ts'
import { readSegment, type Segment } from '../segments/index.ts'
import { count } from './entries.ts'
import type { LogicalVolume } from './logical-volume.ts'

/** An LV's segments in the order of their extents. Throws a SyntaxFault unless they are sound and fill it. */
export function readSegments(lv: LogicalVolume, names: Names): Segment[] {
  const sections = lv.section.sections()
  if (sections.length === 0 || sections.length !== count(lv.section, 'segment_count'))
    throw lv.section.fault(`segment_count does not fit the ${sections.length} segments here`, 'segment_count')

  const segments = sections.map(section => readSegment(lv, section, names))
  const empty = segments.find(segment => segment.extentCount === 0)
  if (empty) throw empty.section.fault('this segment has no extents', 'extent_count')
  const thinlySpread = segments.find(segment => segment.areaExtents === 0 && segment.areas.some(area => area.pv))
  if (thinlySpread) throw thinlySpread.section.fault('this segment has fewer extents than stripes', 'extent_count')
  const stray = segments.find(isOutOfPlace) && segments.sort((a, b) => a.start - b.start).find(isOutOfPlace)
  if (stray) throw stray.section.fault('this segment leaves a gap or overlaps another', 'start_extent')
  return segments
}

function isOutOfPlace(segment: Segment, index: number, segments: readonly Segment[]): boolean {
  const before = index > 0 ? segments[index - 1] : undefined
  return segment.start !== (before ? before.start + before.extentCount : 0)
}

/** A pvmove needs the segments of its own LV, of its images and of the LVs that it moves to stay as they are. */
export function coalesceUnlessMoving(lvs: readonly LogicalVolume[]): void {
  const isHeld = ({ flags }: LogicalVolume): boolean => flags.has('LOCKED') || flags.has('PVMOVE')
  const heldMirrors = lvs.filter(lv => lv.as('mirror') && isHeld(lv))
  const heldImages = new Set(heldMirrors.flatMap(lv => lv.as('mirror')?.areas.map(area => area.lv)))
  for (const lv of lvs)
    if (lv.segments.length > 1 && !isHeld(lv) && !heldImages.has(lv)) lv.segments = coalesced(lv.segments)
}

/** lvm2 shows as one the segments that merely continue each other. */
function coalesced(segments: readonly Segment[]): Segment[] {
  let last: Segment | undefined
  return segments.filter(segment => {
    if (last?.absorb(segment)) return false
    last = segment
    return true
  })
}
