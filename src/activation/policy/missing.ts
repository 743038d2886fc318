import type { LogicalVolume } from '../../metadata/model/logical-volume.ts'
import { isSplitImage, partsOf } from '../../metadata/model/parts.ts'
import type { FoundVg } from '../../metadata/scan/found-vg.ts'
import type { SegmentOf } from '../../metadata/segments/index.ts'
import { bearsLosses } from '../../metadata/segments/raid-losses.ts'

export const ACTIVATION_MODES = ['complete', 'degraded', 'partial'] as const
export type ActivationMode = (typeof ACTIVATION_MODES)[number]

/** With holes beneath them, these would write nonsense into what is left. */
const NEEDS_EVERY_PV = ['thin-pool', 'cache', 'writecache', 'integrity', 'vdo-pool']

/** Why the PVs that an LV lacks rule out its activation in this mode, if they do. */
export function missingPvObjection(top: LogicalVolume, group: FoundVg, mode: ActivationMode): string | undefined {
  if (group.missingPvs().length === 0) return undefined
  const liesOnMissingPv = (lv: LogicalVolume): boolean =>
    lv.segments.some(({ areas }) => areas.some(({ pv }) => pv && group.pv(pv).missing))
  const isHurt = (lv: LogicalVolume): boolean => [...partsOf(lv)].some(liesOnMissingPv)
  const parts = [...partsOf(top)]
  const holes = parts.filter(liesOnMissingPv)
  if (holes.length === 0) return undefined

  const arrays = parts.flatMap(lv => lv.as('raid') ?? []).filter(raid => raid.level !== 0 && isHurt(raid.lv))
  for (const raid of arrays) {
    if (!survives(raid, isHurt)) return `${raid.lv.name} has lost more images than it can bear`
    if (raid.images.some(image => image.as('integrity'))) return `${raid.lv.name} has integrity, and needs every PV`
  }
  const covered = new Set(arrays.flatMap(raid => [...partsOf(raid.lv)]))
  const uncovered = holes.filter(lv => !covered.has(lv))
  const fragile = parts.find(
    lv => NEEDS_EVERY_PV.includes(lv.segments[0]?.kind ?? '') && uncovered.some(hole => partsOf(lv).has(hole)),
  )
  if (fragile) return `${fragile.name} lacks a PV, and cannot run with holes`

  // As in lvm2, "degraded" is for RAID LVs themselves, and not for what is built on them.
  const needed = uncovered.length === 0 && (top.as('raid') || !group.isPartial(top)) ? 'degraded' : 'partial'
  if (ACTIVATION_MODES.indexOf(mode) >= ACTIVATION_MODES.indexOf(needed)) return undefined
  return `it lacks a PV, which only --activationmode ${needed} allows`
}

function survives(raid: SegmentOf<'raid'>, isHurt: (lv: LogicalVolume) => boolean): boolean {
  const lost = raid.images.map(
    (image, slot) => isSplitImage(image) || [image, raid.metadata[slot] ?? image].some(isHurt),
  )
  return bearsLosses(raid, lost)
}
