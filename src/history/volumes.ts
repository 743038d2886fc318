import { memoised } from '../base/memoised.ts'
import { carriesData } from '../metadata/model/link.ts'
import type { LogicalVolume } from '../metadata/model/logical-volume.ts'
import { isPvmove } from '../metadata/model/traits.ts'
import type { VolumeGroup } from '../metadata/model/volume-group.ts'
import type { Run } from './runs.ts'

/** An LV as its user thinks of it: with the internal LVs that it is made of, and all their extents. */
export interface Volume {
  readonly lv: LogicalVolume
  /** By UUID, itself among them. */
  readonly parts: Map<string, LogicalVolume>
  readonly runs: Run[]
}

/** The UUID stays through a rename. */
export const identityOf = (lv: LogicalVolume): string => lv.id || lv.name

/** lvm2 leaves these parts visible for one commit, while it wipes them. No user may give an LV such a name. */
const WIPED_PART = /^(.+)_(?:rmeta_\d+|mlog|imeta)$/

function ownerOf(lv: LogicalVolume): LogicalVolume {
  const parentName = WIPED_PART.exec(lv.name)?.[1]
  const parent = parentName && lv.vg.lv(parentName)
  // Only a plain LV counts, since nothing can lead from its parent back to it.
  if (parent && lv.segments.every(segment => segment.links.length === 0)) return ownerOf(parent)
  if (lv.visible || lv.snapshot || isPvmove(lv)) return lv
  const user = lv.users.find(carriesData)?.segment
  if (!user) return lv
  return user.is('snapshot') ? user.store : ownerOf(user.lv)
}

interface Volumes {
  /** By the UUID of the LV on top. */
  readonly tops: ReadonlyMap<string, Volume>
  /** By the UUID of any part. */
  readonly holders: ReadonlyMap<string, Volume>
}

export const volumesOf = memoised((vg: VolumeGroup): Volumes => {
  const [tops, holders] = [new Map<string, Volume>(), new Map<string, Volume>()]
  for (const part of vg.lvs) {
    const lv = ownerOf(part)
    const volume: Volume = tops.get(identityOf(lv)) ?? { lv, parts: new Map(), runs: [] }
    tops.set(identityOf(lv), volume)
    holders.set(identityOf(part), volume)
    volume.parts.set(identityOf(part), part)
    for (const { areas, areaExtents } of part.segments)
      for (const { pv, start } of areas)
        if (pv) volume.runs.push({ pv, start: start * vg.extentSize, end: (start + areaExtents) * vg.extentSize })
  }
  return { tops, holders }
})

/** The LVs that users see in the first version, and of which nothing is left in the second. */
export function removedVolumes(before: VolumeGroup, after: VolumeGroup): Volume[] {
  const { holders } = volumesOf(after)
  return [...volumesOf(before).tops]
    .filter(([id, { lv }]) => lv.visible && !holders.has(id))
    .map(([, volume]) => volume)
}

/** As in "linear", "raid1 with 2 images", "thin snapshot of root". */
export function kindOf(lv: LogicalVolume, withOrigin = false): string {
  const origin = lv.snapshot?.origin ?? lv.as('thin')?.origin
  if (origin && withOrigin && !origin.isVirtualOrigin) return `${lv.snapshot ? '' : 'thin '}snapshot of ${origin.name}`
  if (lv.snapshot) return 'snapshot'
  const images = lv.as('raid') ?? lv.as('mirror')
  if (images) return `${images.type} with ${images.areas.length} images`
  return [...new Set(lv.segments.map(segment => segment.type))].sort().join(' and ')
}
