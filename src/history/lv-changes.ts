import type { LogicalVolume } from '../metadata/model/logical-volume.ts'
import { isLocked, isPvmove } from '../metadata/model/traits.ts'
import type { VolumeGroup } from '../metadata/model/volume-group.ts'
import { notWithin, pvNames } from './runs.ts'
import { traitChanges } from './traits.ts'
import { kindOf, type Volume, volumesOf } from './volumes.ts'
import { listed, type SizeInWords } from './words.ts'

const LV_IGNORED = ['segment_count', 'VISIBLE', 'LOCKED']
/** Geometry, and the keys that name other LVs, which any rename would change. */
const SEGMENT_IGNORED = `start_extent extent_count type stripe_count stripes raids raid0_lvs mirrors mirror_log pool
  metadata thin_pool origin external_origin merge cache_pool data writecache meta_dev vdo_pool transaction_id`.split(
  /\s+/,
)

export interface LvChanges {
  readonly major: string[]
  /** lvm2's own housekeeping, which is told only where nothing else happened. */
  readonly minor: string[]
}

export function lvChanges(before: VolumeGroup, after: VolumeGroup, size: SizeInWords): LvChanges {
  const [old, now] = [volumesOf(before), volumesOf(after)]
  const changes: LvChanges = { major: [], minor: [] }
  const note = ({ lv }: Volume, change: string): void => {
    changes[lv.isPoolMetadataSpare ? 'minor' : 'major'].push(change)
  }
  for (const [id, volume] of old.tops) if (!now.tops.has(id)) note(volume, departure(volume, now.holders.get(id), size))
  for (const [id, volume] of now.tops) {
    const former = old.tops.get(id)
    if (!former) note(volume, arrival(volume, old.holders.get(id), size))
    else {
      for (const change of alterations(former, volume, size)) note(volume, change)
      const [from, to] = [former, volume].map(({ lv }) => lv.as('thin-pool'))
      if (from && to && (from.transactionId !== to.transactionId || from.pendingMessages !== to.pendingMessages))
        changes.minor.push(`recorded transaction ${to.transactionId} of thin pool ${volume.lv.name}`)
    }
  }
  return changes
}

function departure({ lv }: Volume, heir: Volume | undefined, size: SizeInWords): string {
  if (isPvmove(lv)) return 'ended a pvmove'
  return heir ? `made LV ${lv.name} a part of ${heir.lv.name}` : `removed LV ${lv.name}, ${size(lv.size)}`
}

function arrival({ lv, runs }: Volume, source: Volume | undefined, size: SizeInWords): string {
  if (isPvmove(lv)) return `began a pvmove on ${listed(pvNames(runs))}`
  if (source) return `split LV ${lv.name} off ${source.lv.name}`
  const kind = kindOf(lv, true)
  return `created LV ${lv.name}, ${size(lv.size)}${kind === 'linear' ? '' : `, ${kind}`}`
}

function alterations(before: Volume, after: Volume, size: SizeInWords): string[] {
  const [old, now] = [before.lv, after.lv]
  const subject = `LV ${now.name}`
  if (isPvmove(now)) return progressOf(old) === progressOf(now) ? [] : ['went on with a pvmove']
  const changes: string[] = []
  if (old.name !== now.name) changes.push(`renamed LV ${old.name} to ${now.name}`)
  if (old.size !== now.size) changes.push(`resized ${subject} from ${size(old.size)} to ${size(now.size)}`)
  if (old.visible !== now.visible) changes.push(visibility(now))
  if (kindOf(old) !== kindOf(now)) changes.push(`converted ${subject} from ${kindOf(old)} to ${kindOf(now)}`)
  else changes.push(...innerChanges(before, after, size), ...movement(before, after))
  return changes.concat(traitChanges(subject, old.section, now.section, LV_IGNORED))
}

const progressOf = (lv: LogicalVolume): string => lv.segments.map(({ section }) => section.get('extents_moved')).join()

function visibility(lv: LogicalVolume): string {
  const target = lv.snapshot?.origin ?? lv.as('thin')?.mergeTarget
  if (lv.visible) return `made LV ${lv.name} visible`
  return target ? `began to merge LV ${lv.name} into ${target.name}` : `hid LV ${lv.name}`
}

/** What changed within an LV that is still of the same kind. */
function innerChanges(before: Volume, after: Volume, size: SizeInWords): string[] {
  const subject = `LV ${after.lv.name}`
  // A part that is an LV of its own in the other version is told of as that.
  const onlyIn = (one: Volume, other: Volume): string[] =>
    [...one.parts].filter(([id]) => !volumesOf(other.lv.vg).holders.has(id)).map(([, part]) => part.name)
  const [gained, lost] = [onlyIn(after, before), onlyIn(before, after)]
  const changes: string[] = []
  if (lost.length > 0) changes.push(`took ${listed(lost)} out of ${subject}`)
  if (gained.length > 0) changes.push(`added ${listed(gained)} to ${subject}`)

  for (const [id, part] of after.parts) {
    const former = before.parts.get(id)
    if (!former) continue
    const name = part === after.lv ? subject : `${part.name} in ${subject}`
    if (before.lv.size === after.lv.size && former.size !== part.size)
      changes.push(`resized ${name} from ${size(former.size)} to ${size(part.size)}`)
    if (part !== after.lv) changes.push(...traitChanges(name, former.section, part.section, LV_IGNORED))
    const [[from], [to]] = [former.segments, part.segments]
    if (from && to?.type === from.type) changes.push(...traitChanges(name, from.section, to.section, SEGMENT_IGNORED))
  }
  return changes
}

/** Whether an LV has left extents for others. One that has only shrunk has not. */
export const hasMoved = (before: Volume, after: Volume): boolean =>
  notWithin(before.runs, after.runs).length > 0 && notWithin(after.runs, before.runs).length > 0

/** While a pvmove runs, the extents that it copies are its own. */
function movement(before: Volume, after: Volume): string[] {
  if (isLocked(after.lv) || !(isLocked(before.lv) || hasMoved(before, after))) return []
  const from = listed(pvNames(notWithin(before.runs, after.runs)))
  const to = listed(pvNames(notWithin(after.runs, before.runs)))
  return to ? [`moved LV ${after.lv.name}${from && ` from ${from}`} to ${to}`] : []
}
