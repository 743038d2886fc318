import type { SegmentOf } from '../../../metadata/segments/index.ts'
import type { Line } from '../../mapping.ts'
import { type Layers, lengthOf } from '../layers.ts'
import { unsound } from '../words.ts'

export function thinLine(segment: SegmentOf<'thin'>, layers: Layers): Line {
  const { lv, pool, externalOrigin } = segment
  if (!pool.as('thin-pool')) throw unsound(lv, `lies in ${pool.name}, which is no thin pool`)
  const origin = externalOrigin ? [{ device: layers.inner(externalOrigin) }] : []
  return {
    length: lengthOf(segment),
    target: 'thin',
    args: [{ device: layers.inner(pool) }, segment.deviceId, ...origin],
  }
}
