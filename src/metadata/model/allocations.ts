import type { LogicalVolume } from './logical-volume.ts'
import type { LvFault } from './lv-fault.ts'
import type { Allocation, PhysicalVolume } from './physical-volume.ts'

/** For each PV, the runs of its extents that the LVs hold, by position. */
export function allocationsOf(
  pvs: readonly PhysicalVolume[],
  lvs: readonly LogicalVolume[],
): Map<PhysicalVolume, Allocation[]> {
  const allocations = new Map(pvs.map((pv): [PhysicalVolume, Allocation[]] => [pv, []]))
  for (const lv of lvs)
    for (const segment of lv.segments)
      for (const { pv, start } of segment.areas)
        if (pv) allocations.get(pv)?.push({ start, count: segment.areaExtents, segment })
  for (const runs of allocations.values()) runs.sort((a, b) => a.start - b.start)
  return allocations
}

/** @param runs By position. */
export function overlapsIn(pv: PhysicalVolume, runs: readonly Allocation[]): LvFault[] {
  const faults: LvFault[] = []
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
  return faults
}
