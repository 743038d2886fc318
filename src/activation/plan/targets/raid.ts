import type { LogicalVolume } from '../../../metadata/model/logical-volume.ts'
import { isSplitImage } from '../../../metadata/model/parts.ts'
import type { SegmentOf } from '../../../metadata/segments/index.ts'
import { type Argument, counted, type Line } from '../../mapping.ts'
import type { Layers } from '../layers.ts'
import { positive, unsound } from '../words.ts'

const KERNEL_NAMES = new Map([
  ['raid0_meta', 'raid0'],
  ['raid5', 'raid5_ls'],
  ['raid6', 'raid6_zr'],
  ['raid10_near', 'raid10'],
])

export function raidLine(segment: SegmentOf<'raid'>, layers: Layers): Line {
  const { lv, type, images, metadata } = segment
  // Without superblocks the kernel would take stale legs for good ones.
  if (segment.level !== 0 && metadata.length === 0) throw unsound(lv, 'has no RAID metadata images')
  const slot = (part: LogicalVolume | undefined): Argument => (part ? { device: layers.device(part) } : '-')
  const slots = images.flatMap((image, n) => (isSplitImage(image) ? ['-', '-'] : [slot(metadata[n]), slot(image)]))
  const extents = segment.extentCount - segment.dataImages * segment.reshapeExtents
  if (extents <= 0) throw unsound(lv, 'has nothing but reshape space')
  return {
    length: lv.vg.sectorsIn(extents),
    target: 'raid',
    args: [KERNEL_NAMES.get(type) ?? type, ...counted(parameters(segment)), images.length, ...slots],
  }
}

function parameters(segment: SegmentOf<'raid'>): Argument[] {
  const { lv, level } = segment
  const stripeSize = level === 1 ? 0 : positive(lv, 'stripe size', segment.stripeSize)
  if (level === 0) return [stripeSize]
  return [
    stripeSize,
    ...ifSet('min_recovery_rate', segment.minRecoveryRate),
    ...ifSet('max_recovery_rate', segment.maxRecoveryRate),
    ...(level === 1 ? slowLegParameters(segment) : []),
    'region_size',
    positive(lv, 'region size', segment.regionSize),
    ...(level === 10 ? ['raid10_copies', segment.dataCopies] : []),
  ]
}

function slowLegParameters({ images, writeBehind }: SegmentOf<'raid'>): Argument[] {
  const slow = images.flatMap((image, n) => (image.flags.has('WRITEMOSTLY') ? ['write_mostly', n] : []))
  return [...slow, ...ifSet('max_write_behind', writeBehind)]
}

const ifSet = (name: string, value: number): Argument[] => (value === 0 ? [] : [name, value])
