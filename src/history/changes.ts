import type { PhysicalVolume } from '../metadata/model/physical-volume.ts'
import type { VolumeGroup } from '../metadata/model/volume-group.ts'
import { lvChanges } from './lv-changes.ts'
import { pvName } from './runs.ts'
import { traitChanges } from './traits.ts'
import { listed, type SizeInWords, without } from './words.ts'

const VG_IGNORED = ['seqno', 'format', 'PVMOVE', 'PARTIAL']
/** The hints are those of whoever wrote a copy, so two copies of one version can differ in them. */
const PV_IGNORED = ['device', 'device_id', 'device_id_type', 'dev_size', 'pe_count', 'EXPORTED']

/** What was done to a VG from one version to another, in plain words. */
export function changesBetween(before: VolumeGroup, after: VolumeGroup, size: SizeInWords): string[] {
  const { major, minor } = lvChanges(before, after, size)
  const changes = [
    ...(before.name === after.name ? [] : [`renamed VG ${before.name} to ${after.name}`]),
    ...traitChanges(`VG ${after.name}`, before.section, after.section, VG_IGNORED),
    ...pvChanges(before, after, size),
    ...major,
  ]
  return changes.length > 0 ? changes : minor.concat(forgotten(before, after))
}

/** Whether two texts with one seqno tell the same. A file marks the PVs that its writer could not see. */
export function agree(a: VolumeGroup, b: VolumeGroup): boolean {
  const { major, minor } = lvChanges(a, b, String)
  const others = [
    traitChanges('', a.section, b.section, VG_IGNORED),
    pvChanges(a, b, String, [...PV_IGNORED, 'MISSING']),
  ]
  return a.name === b.name && [major, minor, ...others].every(changes => changes.length === 0)
}

const capacityOf = (pv: PhysicalVolume): bigint => pv.vg.sectorsIn(pv.extentCount)

function pvChanges(before: VolumeGroup, after: VolumeGroup, size: SizeInWords, ignored = PV_IGNORED): string[] {
  const left = new Map(before.pvs.map(pv => [pv.id, pv]))
  const changes: string[] = []
  for (const pv of after.pvs) {
    const former = left.get(pv.id)
    left.delete(pv.id)
    const subject = `PV ${pvName(pv)}`
    if (!former) changes.push(`added ${subject}, ${size(capacityOf(pv))}`)
    else if (capacityOf(former) !== capacityOf(pv))
      changes.push(`resized ${subject} from ${size(capacityOf(former))} to ${size(capacityOf(pv))}`)
    if (former) changes.push(...traitChanges(subject, former.section, pv.section, ignored))
  }
  return changes.concat(Array.from(left.values(), pv => `removed PV ${pvName(pv)}, ${size(capacityOf(pv))}`))
}

function forgotten(before: VolumeGroup, after: VolumeGroup): string[] {
  const namesIn = (vg: VolumeGroup): string[] => vg.historicalLvs.map(lv => lv.name)
  const names = without(namesIn(before), namesIn(after))
  return names.length > 0 ? [`dropped the record of the removed LV ${listed(names)}`] : []
}

/** For the oldest version that is left, which has nothing to be compared with. */
export function beginning(vg: VolumeGroup): string {
  const pvs = listed(vg.pvs.map(pvName))
  if (vg.seqno <= 1 && vg.lvs.length === 0) return `created VG ${vg.name} on ${pvs}`
  const lvs = listed(vg.lvs.filter(lv => lv.visible).map(lv => lv.name))
  return `VG ${vg.name} lay on ${pvs}, with ${lvs ? `the LVs ${lvs}` : 'no LVs'}`
}
