import { ownerLink } from '../../../metadata/model/parts.ts'
import type { Segment } from '../../../metadata/segments/index.ts'
import type { Argument, Backing } from '../../mapping.ts'
import { type Layers, lengthOf } from '../layers.ts'

export interface Place {
  /** A string is the path of the device that fills in for a missing PV. */
  readonly device: Backing | string
  readonly offset: bigint
}

/** Where each of a segment's stripes or legs begins. */
export function placesOf(segment: Segment, layers: Layers): Place[] {
  const { vg } = segment.lv
  return segment.areas.map(({ pv, lv, start }, index) => {
    if (lv) return { device: layers.device(lv), offset: vg.sectorsIn(start) }
    if (layers.options.isPresent(pv)) return { device: pv, offset: pv.peStart + vg.sectorsIn(start) }
    return { device: filler(segment, index, layers), offset: 0n }
  })
}

export const placeArguments = ({ device, offset }: Place): Argument[] => [
  typeof device === 'string' ? device : { device },
  offset,
]

function filler(segment: Segment, area: number, layers: Layers): Backing | string {
  const { lv } = segment
  // A leg must be seen to fail: zeros would pass for its data, and be copied to the good legs.
  const isLeg = ownerLink(lv) !== undefined && !lv.snapshot
  const target = isLeg ? 'error' : layers.options.stripeFiller
  if (target !== 'error' && target !== 'zero') return target
  const lines = [{ length: lengthOf(segment), target, args: [] }]
  return layers.extra(lv, `missing_${lv.segments.indexOf(segment)}_${area}`, { lines })
}
