import type { SegmentOf } from '../../../metadata/segments/index.ts'
import type { Line } from '../../mapping.ts'
import { type Layers, lengthOf } from '../layers.ts'
import { positive, unsound } from '../words.ts'
import { placeArguments, placesOf } from './areas.ts'

export function stripedLine(segment: SegmentOf<'striped'>, layers: Layers): Line {
  const { lv } = segment
  const places = placesOf(segment, layers)
  const [only, second] = places
  if (only && !second) return layers.linear(lv, lengthOf(segment), only.device, only.offset)
  if (segment.extentCount % places.length !== 0) throw unsound(lv, 'has stripes of unequal length')
  const args = [places.length, positive(lv, 'stripe size', segment.stripeSize), ...places.flatMap(placeArguments)]
  return { length: lengthOf(segment), target: 'striped', args }
}
