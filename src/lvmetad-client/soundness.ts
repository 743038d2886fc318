import type { Inventory } from '../metadata/scan/inventory.ts'
import type { ProblemKind } from '../metadata/scan/problem.ts'
import type { DeviceRecord } from '../metadata/scan/read-devices.ts'

// The daemon keeps one label for each PV and one text for each VG. Disks are sound if that says all about them.

/** The problems that show just as well in what the daemon gives back. */
const SURVIVING: readonly ProblemKind[] = [
  'duplicate-vg-name',
  'missing-pv',
  'pv-larger-than-device',
  'old-pv-header',
  'unknown-segment-type',
  'overlapping-extents',
]

export function isSoundRecord({ problem, areas, label }: DeviceRecord): boolean {
  const [vg, otherVersion] = new Set(areas.flatMap(area => area.vg ?? []))
  if (problem || otherVersion) return false
  // The daemon clears the mark from a PV that is present.
  const isMember = !vg || vg.pvs.some(pv => pv.id === label?.pvId && !pv.flags.has('MISSING'))
  return isMember && areas.every(area => !area.problem && area.ring?.size === Number(area.region.size))
}

export function isSoundInventory({ records, problems, groups }: Inventory): boolean {
  const all = problems.concat(groups.flatMap(group => group.problems()))
  return records.every(isSoundRecord) && all.every(({ kind }) => SURVIVING.includes(kind))
}
