import { VDO_BLOCK_SECTORS } from '../../../live/targets/vdo.ts'
import type { SegmentOf } from '../../../metadata/segments/index.ts'
import type { Line } from '../../mapping.ts'
import { type Layers, lengthOf } from '../layers.ts'
import { unsound } from '../words.ts'

const BLOCKS_PER_MIB = 256

const onOff = (on: boolean): string => (on ? 'on' : 'off')

/** Version 4 of the table, which Linux 6.9 and kvdo 8.2 read. */
export function vdoPoolLine(segment: SegmentOf<'vdo-pool'>, layers: Layers): Line {
  const { lv, data, parameters: given } = segment
  const options = {
    deduplication: onOff(given.deduplication),
    compression: onOff(given.compression),
    maxDiscard: given.maxDiscard,
    ack: given.ackThreads,
    bio: given.bioThreads,
    bioRotationInterval: given.bioRotation,
    cpu: given.cpuThreads,
    hash: given.hashZoneThreads,
    logical: given.logicalThreads,
    physical: given.physicalThreads,
  }
  const args = [
    'V4',
    { device: layers.device(data) },
    data.size / VDO_BLOCK_SECTORS,
    given.minimumIoBytes,
    given.blockMapCacheMib * BLOCKS_PER_MIB,
    given.blockMapEraLength,
    ...Object.entries(options).flat(),
  ]
  return { length: lv.vg.sectorsIn(segment.virtualExtents) + 2n * BigInt(segment.headerSize), target: 'vdo', args }
}

export function vdoLine(segment: SegmentOf<'vdo'>, layers: Layers): Line {
  const { lv } = segment
  const pool = segment.pool.as('vdo-pool')
  if (!pool) throw unsound(lv, `lies in ${segment.pool.name}, which is no VDO pool`)
  const start = segment.areas[0]?.start ?? 0
  if (start + segment.extentCount > pool.virtualExtents) throw unsound(lv, `runs past the end of ${pool.lv.name}`)
  return layers.linear(lv, lengthOf(segment), layers.inner(pool.lv), BigInt(pool.headerSize) + lv.vg.sectorsIn(start))
}
