import type { LogicalVolume } from '../metadata/model/logical-volume.ts'
import type { PhysicalVolume } from '../metadata/model/physical-volume.ts'
import type { FoundVg } from '../metadata/scan/found-vg.ts'
import type { Remedy } from './finding.ts'
import type { ArraySegment, Losses } from './losses.ts'
import { command, NEW_DEVICE } from './shell.ts'

const freeOn = (pv: PhysicalVolume): number => (pv.flags.has('ALLOCATABLE') ? pv.extentCount - pv.allocatedExtents : 0)

/** The runs of extents that an LV takes up, through all its layers. */
function runsOf(top: LogicalVolume): { pv: PhysicalVolume; extents: number }[] {
  const parts = new Set([top])
  for (const lv of parts) for (const { areas } of lv.segments) for (const area of areas) if (area.lv) parts.add(area.lv)
  return [...parts]
    .flatMap(lv => lv.segments)
    .flatMap(({ areas, areaExtents }) => areas.flatMap(({ pv }) => (pv ? { pv, extents: areaExtents } : [])))
}

/** Whether each lost image has a PV to go to that holds no other image of the array. */
export function hasRoomToRepair(group: FoundVg, array: ArraySegment, losses: Losses): boolean {
  const used = new Set(runsOf(array.lv).map(({ pv }) => pv))
  const needed = (array.areas[0]?.lv?.extentCount ?? 0) + (array.is('raid') ? (array.metadata[0]?.extentCount ?? 0) : 0)
  const spare = group.vg.pvs.filter(pv => !used.has(pv) && !losses.pvs.has(pv) && freeOn(pv) >= needed)
  return spare.length >= losses.lostImages(array).length
}

/** Grows an LV by half, or by as much of that as its VG has room for. */
export function growth(lv: LogicalVolume, extend: (extents: number) => string): Remedy {
  const { vg } = lv
  const taken = runsOf(lv).reduce((sum, { extents }) => sum + extents, 0)
  const cost = Math.max(1, taken / lv.extentCount)
  const possible = Math.floor(vg.pvs.reduce((sum, pv) => sum + freeOn(pv), 0) / cost)
  const wanted = Math.ceil(lv.extentCount / 2)
  if (possible >= wanted) return { advice: 'Extend it by half.', commands: [extend(wanted)] }
  if (possible >= wanted / 2) return { advice: 'Extend it with the room that is left.', commands: [extend(possible)] }
  return {
    advice: `VG ${vg.name} has too little room, so add a disk to it first.`,
    commands: [command('vgextend', [], vg.name, NEW_DEVICE), extend(wanted)],
  }
}
