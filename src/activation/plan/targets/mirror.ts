import type { SegmentOf } from '../../../metadata/segments/index.ts'
import { counted, type Line } from '../../mapping.ts'
import { type Layers, lengthOf } from '../layers.ts'
import { positive } from '../words.ts'
import { placeArguments, placesOf } from './areas.ts'

export function mirrorLine(segment: SegmentOf<'mirror'>, layers: Layers): Line {
  const { lv, log } = segment
  const legs = placesOf(segment, layers)
  const [only, second] = legs
  if (only && !second) return layers.linear(lv, lengthOf(segment), only.device, only.offset)
  const regionSize = positive(lv, 'region size', segment.regionSize)
  const logging = log
    ? ['disk', ...counted([{ device: layers.device(log) }, regionSize])]
    : ['core', ...counted([regionSize])]
  const args = [...logging, legs.length, ...legs.flatMap(placeArguments), ...counted(['handle_errors'])]
  return { length: lengthOf(segment), target: 'mirror', args }
}
