import type { LogicalVolume } from '../metadata/model/logical-volume.ts'
import type { PhysicalVolume } from '../metadata/model/physical-volume.ts'
import { withAllAbove } from '../metadata/model/stacks.ts'

/** The LVs that users know, and whose data passes through any of these. */
export function touchedBy(lvs: Iterable<LogicalVolume>): LogicalVolume[] {
  return [...withAllAbove(lvs)].filter(lv => lv.visible)
}

export function touchedOn(pvs: readonly (PhysicalVolume | undefined)[]): LogicalVolume[] {
  return touchedBy(pvs.flatMap(pv => pv?.vg.allocationsOn(pv).map(({ segment }) => segment.lv) ?? []))
}
