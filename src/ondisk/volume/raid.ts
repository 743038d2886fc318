import { Failure } from '../../base/failure.ts'
import { type BlockSource, SECTOR } from '../../machine/block-source.ts'
import type { LogicalVolume } from '../../metadata/model/logical-volume.ts'
import type { SegmentOf } from '../../metadata/segments/index.ts'
import { parityLayout } from './parity-layouts.ts'
import { type RaidArray, readRaidArray } from './raid-superblock.ts'
import { type Below, type ChunkReader, chunked, firstOf, readFrom, stretch, striped, unreadable } from './sources.ts'

/** In RAID10's layout number, the low byte counts the near copies. This stands for no other kind. */
const ONLY_NEAR = 0x100

export async function raidSource(segment: SegmentOf<'raid'>, size: number, below: Below): Promise<BlockSource> {
  const { lv, level } = segment
  if (level === 0) return striped(size, segment.stripeSize * SECTOR, segment.images.map(below.lv))

  const array = await readRaidArray(segment, below)
  if (array.isReshaping) throw new Failure(`${lv.fullName} is being reshaped`)
  const images = segment.images.map((image, n) => {
    const whole = below.lv(image)
    if (array.images[n] !== 'current' || isSetAside(image))
      return unreadable(0, `${image.fullName} is lost or out of sync`)
    return stretch(whole, image.fullName, array.dataOffset, whole.size - array.dataOffset)
  })
  if (level === 1)
    return chunked(size, size, (_, at, length) => firstOf(images.map(i => () => readFrom(i, at, length))))

  const read = level === 10 ? nearCopies(array, images) : withParity(segment, array, images)
  if (!read) throw new Failure(`${lv.fullName} has the unknown RAID layout ${array.layout} of level ${array.level}`)
  return chunked(size, array.stripeBytes, read)
}

/** A visible image has been split off, and no longer gets the array's writes. */
const isSetAside = ({ flags }: LogicalVolume): boolean => flags.has('REBUILD') || flags.has('VISIBLE')

function nearCopies(
  { level, layout, stripeBytes }: RaidArray,
  images: readonly BlockSource[],
): ChunkReader | undefined {
  const copies = layout - ONLY_NEAR
  if (level !== 10 || copies < 1 || copies > images.length) return undefined
  return (chunk, within, length) =>
    firstOf(
      Array.from({ length: copies }, (_, copy) => () => {
        const slot = chunk * copies + copy
        return readFrom(images[slot % images.length], Math.floor(slot / images.length) * stripeBytes + within, length)
      }),
    )
}

function withParity(
  segment: SegmentOf<'raid'>,
  array: RaidArray,
  images: readonly BlockSource[],
): ChunkReader | undefined {
  const layout = parityLayout(array.level, array.layout)
  if (layout?.(0, images.length).data.length !== segment.dataImages) return undefined
  const trustsParity = array.isSynced && !segment.lv.flags.has('NOTSYNCED')

  return (chunk, within, length) => {
    const row = Math.floor(chunk / segment.dataImages)
    const { data, parity } = layout(row, images.length)
    const holder = data[chunk % segment.dataImages] ?? parity
    const read = (image: number) => readFrom(images[image], row * array.stripeBytes + within, length)
    const rebuild = async () => xor(await Promise.all([parity, ...data].filter(n => n !== holder).map(read)), length)
    return firstOf(trustsParity ? [() => read(holder), rebuild] : [() => read(holder)])
  }
}

function xor(parts: readonly Buffer[], length: number): Buffer {
  const sum = Buffer.alloc(length)
  for (const part of parts) for (let at = 0; at < length; at++) sum[at] = (sum[at] ?? 0) ^ (part[at] ?? 0)
  return sum
}
