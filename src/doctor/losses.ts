import { memoised } from '../base/memoised.ts'
import { dmUuid } from '../live/dm-names.ts'
import { carriesData } from '../metadata/model/link.ts'
import type { LogicalVolume } from '../metadata/model/logical-volume.ts'
import type { PhysicalVolume } from '../metadata/model/physical-volume.ts'
import type { FoundVg } from '../metadata/scan/found-vg.ts'
import type { Area } from '../metadata/segments/base.ts'
import type { Segment, SegmentOf } from '../metadata/segments/index.ts'
import { bearsLosses } from '../metadata/segments/raid-losses.ts'
import type { Patient } from './patient.ts'

export type ArraySegment = SegmentOf<'raid' | 'mirror'>

/** What a VG has lost with the PVs that are gone, and what its redundancy has saved. */
export class Losses {
  readonly pvs: ReadonlySet<PhysicalVolume>
  private readonly isPartLost = memoised((lv: LogicalVolume): boolean => lv.segments.some(s => this.isBroken(s)))

  constructor(group: FoundVg, { wreckage, mapper }: Patient) {
    const marked = group.missingPvs().flatMap(({ member, device }) => (member && !device ? member : []))
    const isGone = (pv: PhysicalVolume): boolean => wreckage.isGone(pv) || group.placement?.taken.has(pv.id) === true
    this.pvs = new Set(group.placement ? marked.filter(isGone) : marked.concat(filledIn(group, mapper)))
  }

  /** Whether some of an LV's data is on no disk. A classic snapshot needs its origin's too. */
  isLost(lv: LogicalVolume): boolean {
    return this.isPartLost(lv) || (lv.snapshot !== undefined && this.isPartLost(lv.snapshot.origin))
  }

  /** The positions of the images that are gone, or that lvm2 has already replaced with errors. */
  lostImages(segment: ArraySegment): number[] {
    const metadata = segment.is('raid') ? segment.metadata : []
    return segment.areas.flatMap((area, n) => {
      const isVoid = area.lv?.segments.some(({ type }) => type === 'error')
      return isVoid || this.isAreaLost(area) || (metadata[n] && this.isPartLost(metadata[n])) ? n : []
    })
  }

  /** Whether an LV still has its data, but has lost an image, a mirror log or a cache. */
  isWeakened(lv: LogicalVolume): boolean {
    const hasLostPart = (segment: Segment): boolean =>
      segment.links.some(link => carriesData(link) && this.isPartLost(link.lv))
    return !this.isLost(lv) && lv.segments.some(hasLostPart)
  }

  private isBroken(segment: Segment): boolean {
    if (segment.is('raid') || segment.is('mirror')) return !survives(segment, this.lostImages(segment))
    if (segment.is('cache') || segment.is('writecache')) return this.isPartLost(segment.origin)
    return (
      segment.areas.some(area => this.isAreaLost(area)) ||
      segment.links.some(link => carriesData(link) && this.isPartLost(link.lv))
    )
  }

  private isAreaLost({ pv, lv }: Area): boolean {
    return pv ? this.pvs.has(pv) : this.isPartLost(lv)
  }
}

function survives(segment: ArraySegment, lost: readonly number[]): boolean {
  const isLost = segment.areas.map((_, n) => lost.includes(n))
  return segment.is('raid') ? bearsLosses(segment, isLost) : isLost.includes(false)
}

/** A backup marks no PV as missing, but lvm2 maps a stand-in for each area that it could not find. */
function filledIn({ vg }: FoundVg, mapper: Patient['mapper']): PhysicalVolume[] {
  if (!mapper.available) return []
  return vg.lvs.flatMap(lv =>
    lv.segments.flatMap((segment, n) =>
      segment.areas.flatMap(({ pv }, area) => (pv && mapper.byUuid(dmUuid(lv, `missing_${n}_${area}`)) ? pv : [])),
    ),
  )
}
