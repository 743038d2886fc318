import type { LogicalVolume } from '../../metadata/model/logical-volume.ts'
import { partsOf } from '../../metadata/model/parts.ts'
import type { Segment } from '../../metadata/segments/index.ts'
import type { ReadAhead } from '../mapping.ts'
import type { PlanOptions } from './layers.ts'

/**
 * What the LV asks for; or else two whole stripes; or else as much as its PVs read ahead.
 * @param mapped The segments that the device maps itself.
 */
export function readAheadOf(lv: LogicalVolume, mapped: readonly Segment[], options: PlanOptions): ReadAhead {
  const wanted = lv.readAhead ?? options.defaultReadAhead
  if (wanted !== 'auto') return { sectors: wanted, atLeast: false }
  const stripe = greatest(mapped.map(stripeWidth))
  return { sectors: 2 * stripe || greatest(firstPvs(lv).map(pv => options.readAheadOf(pv))), atLeast: true }
}

const greatest = (values: readonly number[]): number => values.reduce((most, value) => Math.max(most, value), 0)

const firstPvs = (lv: LogicalVolume) => [...partsOf(lv)].flatMap(part => part.segments[0]?.areas[0]?.pv ?? [])

function stripeWidth(segment: Segment): number {
  if (segment.is('striped') || segment.is('raid')) return segment.stripeSize * segment.areas.length
  return 0
}
