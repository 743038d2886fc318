import type { LogicalVolume } from '../../../metadata/model/logical-volume.ts'
import type { SegmentOf } from '../../../metadata/segments/index.ts'
import { counted, type Line } from '../../mapping.ts'
import { type Layers, lengthOf } from '../layers.ts'
import { oneOf, positive } from '../words.ts'

/** The most metadata, in sectors, that lvm2 once believed a pool could have. */
const CROPPED_METADATA_SIZE = 33_161_216n

export function thinPoolLine(segment: SegmentOf<'thin-pool'>, layers: Layers): Line {
  const { lv, transactionId } = segment
  const length = lengthOf(segment)
  const chunkSize = positive(lv, 'chunk size', segment.chunkSize)
  const threshold = Math.min(Math.max(layers.options.autoextendThreshold(lv), 50), 100)
  const lowWaterMark = ((length / BigInt(chunkSize)) * BigInt(100 - threshold)) / 100n
  const metadata = layers.device(segment.metadata)
  return {
    length,
    target: 'thin-pool',
    args: [
      { device: metadata },
      { device: layers.device(segment.data) },
      chunkSize,
      lowWaterMark,
      ...counted(features(segment)),
    ],
    check: { tool: 'thin', device: metadata },
    // At 0 the pool is not lvm2's to keep count of.
    ...(transactionId > 0n && { transactionId }),
  }
}

function features({ lv, zeroesNewBlocks, discards }: SegmentOf<'thin-pool'>): string[] {
  oneOf(lv, 'discards mode', discards, ['ignore', 'nopassdown', 'passdown'])
  return [
    !zeroesNewBlocks && 'skip_block_zeroing',
    discards === 'ignore' && 'ignore_discard',
    discards === 'nopassdown' && 'no_discard_passdown',
    lv.flags.has('ERROR_WHEN_FULL') && 'error_if_no_space',
  ].filter(feature => feature !== false)
}

/** The kernel grows a pool's metadata to fill its device, and never shrinks it again. */
export function croppedIfPoolMetadata(lv: LogicalVolume, lines: readonly Line[]): readonly Line[] {
  const pool = lv.userAs('thin-metadata')
  if (!pool?.is('thin-pool') || !pool.cropsMetadata) return lines
  let room = CROPPED_METADATA_SIZE
  return lines.flatMap(line => {
    const length = line.length < room ? line.length : room
    room -= length
    return length > 0n ? { ...line, length } : []
  })
}
