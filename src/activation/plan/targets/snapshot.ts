import type { LogicalVolume } from '../../../metadata/model/logical-volume.ts'
import type { SegmentOf } from '../../../metadata/segments/index.ts'
import type { Line } from '../../mapping.ts'
import { type Layers, lengthOf } from '../layers.ts'
import { positive } from '../words.ts'

const PERSISTENT = 'P'

export function snapshotLine(segment: SegmentOf<'snapshot'>, layers: Layers): Line {
  const { origin, store } = segment
  const chunkSize = positive(store, 'chunk size', segment.chunkSize)
  const args = [{ device: layers.inner(origin) }, { device: layers.inner(store) }, PERSISTENT, chunkSize]
  return { length: lengthOf(segment), target: 'snapshot', args }
}

export function originLine(origin: LogicalVolume, layers: Layers): Line {
  return { length: origin.size, target: 'snapshot-origin', args: [{ device: layers.inner(origin) }] }
}
