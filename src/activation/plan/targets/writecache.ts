import type { SegmentOf } from '../../../metadata/segments/index.ts'
import { type Argument, counted, type Line } from '../../mapping.ts'
import { type Layers, lengthOf } from '../layers.ts'
import { word } from '../words.ts'

const DEFAULT_BLOCK_BYTES = 4096

export function writecacheLine(segment: SegmentOf<'writecache'>, layers: Layers): Line {
  const { lv, origin, volume } = segment
  const settings = [...segment.settings].flatMap(setting)
  const other = segment.otherSetting?.map(text => word(lv, 'writecache setting', text)) ?? []
  const pvs = volume.segments.flatMap(({ areas }) => areas.flatMap(({ pv }) => pv ?? []))
  const args = [
    pvs.length > 0 && pvs.every(pv => layers.options.isPersistentMemory(pv)) ? 'p' : 's',
    { device: layers.device(origin) },
    { device: layers.device(volume) },
    segment.blockSize || DEFAULT_BLOCK_BYTES,
    ...counted([...settings, ...other]),
  ]
  return { length: lengthOf(segment), target: 'writecache', args, first: layers.device(volume) }
}

function setting([name, value]: [string, bigint]): Argument[] {
  if (name === 'cleaner') return value === 0n ? [] : [name]
  // For lvm2 these are on as soon as they are written down, even as 0.
  return ['fua', 'nofua', 'metadata_only'].includes(name) ? [name] : [name, value]
}
