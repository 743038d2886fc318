import type { VolumeGroup } from '../metadata/model/volume-group.ts'
import { isSound } from '../metadata/scan/found-pv.ts'
import { FoundVg } from '../metadata/scan/found-vg.ts'
import type { Inventory } from '../metadata/scan/inventory.ts'
import { isPv, type PvRecord } from '../metadata/scan/read-devices.ts'

/** Old versions on today's devices. Orphans, stale copies and the like are facts of today, and are left out. */
export function pastInventory(today: Inventory, versions: readonly VolumeGroup[]): Inventory {
  const passedOver = new Set(today.duplicates.map(pv => pv.device))
  const usable = today.records.filter(isPv).filter(record => !passedOver.has(record.device))
  const byId = new Map(usable.map(record => [record.label.pvId, record]))
  const records = new Set<PvRecord>()
  const groups = versions.map(vg => {
    if (today.records.length === 0) return new FoundVg(vg, undefined)
    const found = vg.pvs.flatMap(pv => byId.get(pv.id) ?? [])
    for (const record of found) records.add(record)
    const members = new Map(found.map(record => [record.label.pvId, record]))
    return new FoundVg(vg, { members, holders: [], taken: new Map(), duplicatePvs: new Set(), isCounted: isSound })
  })
  return { groups, orphans: [], duplicates: [], records: [...records], problems: [] }
}
