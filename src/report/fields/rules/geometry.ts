import { optionalNumber } from '../../../metadata/model/entries.ts'
import type { LogicalVolume } from '../../../metadata/model/logical-volume.ts'
import { plays } from '../../../metadata/model/traits.ts'
import type { Segment } from '../../../metadata/segments/index.ts'

/** The extents of each image that are set aside for reshaping. A RAID LV and its images both record them. */
const reshapeExtents = (segment: Segment): number => optionalNumber(segment.section, 'reshape_count') ?? 0

const parityImages = (segment: Segment): number => (segment.is('raid') ? segment.parityImages : 0)

export const dataCopies = (segment: Segment): number => (segment.is('raid') ? segment.dataCopies : 1)

/** In sectors, without the room that a RAID LV keeps for reshaping. */
export function usableSize(lv: LogicalVolume): bigint {
  const raid = lv.as('raid')
  if (!raid?.reshapeExtents) return lv.size
  return lv.size - lv.vg.sectorsIn(raid.reshapeExtents * (raid.images.length > 2 ? raid.dataImages : 1))
}

export function dataStripes(segment: Segment): number {
  const kept = segment.areas.findLastIndex(({ lv }, index) => index === 0 || !lv?.flags.has('REMOVE_AFTER_RESHAPE'))
  const stripes = kept + 1 - parityImages(segment)
  return segment.is('raid') && segment.level === 10 ? Math.floor(stripes / segment.dataCopies) : stripes
}

/** How many images may be lost; undefined if none may. */
export function parityChunks(segment: Segment): number | undefined {
  const own = redundancy(segment)
  if (own === 0) return undefined
  const imagesAreRedundant = segment.areas.every(({ lv }) => lv?.segments[0] && redundancy(lv.segments[0]) > 0)
  return imagesAreRedundant ? own + 1 : own
}

const redundancy = (segment: Segment): number => parityImages(segment) || dataCopies(segment) - 1

/** The RAID LV that can be reshaped, if the segment is that LV's or starts one of its images. */
export function reshapableLv({ lv, start }: Segment): LogicalVolume | undefined {
  // lvm2 finds an image's LV by the name up to the first underscore, so it misses those with one of their own.
  const top = start === 0 && plays(lv, 'raid-image') ? lv.vg.lv(lv.name.split('_')[0] ?? '') : lv
  return (top?.as('raid')?.level ?? 0) > 1 ? top : undefined
}

export function reshapeRoom(segment: Segment): number | undefined {
  return reshapableLv(segment) && reshapeExtents(segment) * segment.areas.length
}
