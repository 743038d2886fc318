import { SyntaxFault } from '../../base/syntax-fault.ts'
import type { Section } from '../../config/syntax/section.ts'
import type { Names } from '../segments/base.ts'
import { readSegment, type Segment, unreadSegment } from '../segments/index.ts'
import { count } from './entries.ts'
import { LogicalVolume } from './logical-volume.ts'
import type { Allocation, PhysicalVolume } from './physical-volume.ts'
import { unsoundStacks } from './stacks.ts'
import type { VolumeGroup } from './volume-group.ts'

export interface LvFault {
  readonly kind: 'malformed' | 'unknown-type' | 'overlap'
  readonly lvs: readonly LogicalVolume[]
  readonly message: string
}

export interface LvTable {
  readonly lvs: readonly LogicalVolume[]
  readonly byName: ReadonlyMap<string, LogicalVolume>
  readonly allocations: ReadonlyMap<PhysicalVolume, readonly Allocation[]>
  readonly snapshotCount: number
  readonly faults: readonly LvFault[]
}

/**
 * Reads a VG's LVs and joins them to each other and to their PVs.
 * An LV that makes no sense stays, with segments that refer to nothing, so that no stack is circular or endless.
 */
export function readLvs(vg: VolumeGroup): LvTable {
  const faults: LvFault[] = []
  const giveUpOn = (lv: LogicalVolume, reason: string): void => {
    faults.push({ kind: 'malformed', lvs: [lv], message: `LV ${lv.fullName} is only partly understood: ${reason}.` })
    lv.segments = lv.section.sections().map(section => unreadSegment(lv, section))
  }

  const all = (vg.section.section('logical_volumes')?.sections() ?? []).map(section => new LogicalVolume(vg, section))
  const byName = new Map<string, LogicalVolume>()
  for (const lv of all) if (!byName.has(lv.name)) byName.set(lv.name, lv)
  const names: Names = { lvs: byName, pvs: new Map(vg.pvs.map(pv => [pv.key, pv])) }

  for (const lv of all) {
    try {
      if (byName.get(lv.name) !== lv) throw lv.section.fault('an earlier LV has the same name')
      lv.segments = readSegments(lv, names)
    } catch (error) {
      if (!(error instanceof SyntaxFault)) throw error
      giveUpOn(lv, error.summary)
    }
  }
  coalesceUnlessMoving(all)
  for (const [lv, reason] of unsoundStacks(all)) giveUpOn(lv, reason)

  const allocations = new Map(vg.pvs.map((pv): [PhysicalVolume, Allocation[]] => [pv, []]))
  for (const lv of all) for (const segment of lv.segments) join(segment, allocations, faults)
  for (const [pv, runs] of allocations) sortAndCheck(pv, runs, faults)

  // A classic snapshot is written as one more LV that only ties its origin to its store.
  const lvs = all.filter(lv => lv.segments[0]?.kind !== 'snapshot' || !byName.delete(lv.name))
  return { lvs, byName, allocations, snapshotCount: all.length - lvs.length, faults }
}

const byStart = (a: { start: number }, b: { start: number }): number => a.start - b.start

function readSegments(lv: LogicalVolume, names: Names): Segment[] {
  const sections: Section[] = lv.section.sections()
  if (sections.length === 0 || sections.length !== count(lv.section, 'segment_count'))
    throw lv.section.fault(`segment_count does not fit the ${sections.length} segments here`, 'segment_count')

  const segments = sections.map(section => readSegment(lv, section, names))
  const empty = segments.find(segment => segment.extentCount === 0)
  if (empty) throw empty.section.fault('this segment has no extents', 'extent_count')
  const stray = segments.find(isOutOfPlace) && segments.sort(byStart).find(isOutOfPlace)
  if (stray) throw stray.section.fault('this segment leaves a gap or overlaps another', 'start_extent')
  return segments
}

function isOutOfPlace(segment: Segment, index: number, segments: readonly Segment[]): boolean {
  const before = index > 0 ? segments[index - 1] : undefined
  return segment.start !== (before ? before.start + before.extentCount : 0)
}

/** A pvmove needs the segments of its own LV, of its images and of the LVs that it moves to stay as they are. */
function coalesceUnlessMoving(lvs: readonly LogicalVolume[]): void {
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

function join(segment: Segment, allocations: ReadonlyMap<PhysicalVolume, Allocation[]>, faults: LvFault[]): void {
  for (const link of segment.links) link.lv.users.push(link)
  for (const { pv, start } of segment.areas)
    if (pv) allocations.get(pv)?.push({ start, count: segment.areaExtents, segment })
  if (segment.is('unknown') && segment.foreign && segment.start === 0) {
    const message = `LV ${segment.lv.fullName} has the unknown segment type ${segment.type}; its extents count as free.`
    faults.push({ kind: 'unknown-type', lvs: [segment.lv], message })
  }
}

function sortAndCheck(pv: PhysicalVolume, runs: Allocation[], faults: LvFault[]): void {
  runs.sort(byStart)
  let furthest: Allocation | undefined
  for (const run of runs) {
    const end = furthest ? furthest.start + furthest.count : 0
    if (furthest && run.start < end) {
      const [first, second] = [furthest.segment.lv, run.segment.lv]
      const extents = `${run.start}-${Math.min(end, run.start + run.count) - 1}`
      const message = `LVs ${first.fullName} and ${second.fullName} both hold extents ${extents} of PV ${pv.id}.`
      faults.push({ kind: 'overlap', lvs: [first, second], message })
    }
    if (run.start + run.count > end) furthest = run
  }
}
