import type { SegmentOf } from '../../../metadata/segments/index.ts'
import { type Argument, counted, type Line } from '../../mapping.ts'
import type { Layers } from '../layers.ts'
import { oneOf, unsound, word } from '../words.ts'

export function integrityLine(segment: SegmentOf<'integrity'>, layers: Layers): Line {
  const { lv, origin, metadata } = segment
  // Given no other place, the kernel would format the data device.
  if (!metadata) throw unsound(lv, 'has no LV for its checksums')
  const options: Argument[] = [
    'fix_padding',
    `block_size:${segment.blockSize}`,
    `internal_hash:${word(lv, 'hash', segment.hash)}`,
    { prefix: 'meta_device:', device: layers.device(metadata) },
    ...[...segment.settings].flatMap(setting),
  ]
  const mode = oneOf(lv, 'integrity mode', segment.mode, ['J', 'B'])
  const args = [{ device: layers.device(origin) }, 0, segment.tagSize, mode, ...counted(options)]
  return { length: segment.dataSectors, target: 'integrity', args, first: layers.device(metadata) }
}

function setting([name, value]: [string, bigint]): string[] {
  if (name === 'allow_discards') return value === 0n ? [] : [name]
  return [`${name}:${value}`]
}
