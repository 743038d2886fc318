import { Failure } from '../../base/failure.ts'
import { type BlockSource, SECTOR } from '../../machine/block-source.ts'
import { isPvmove } from '../../metadata/model/traits.ts'
import type { SegmentOf } from '../../metadata/segments/index.ts'
import { type Below, chunked, firstOf, readFrom } from './sources.ts'

const LOG_MAGIC = 0x4d695272
const LOG_BITS_AT = 2 * SECTOR

/** The first image is the one that the others are copied from. They stand in for it where the log vouches for them. */
export function mirrorSource(segment: SegmentOf<'mirror'>, size: number, below: Below): BlockSource {
  const images = segment.areas.map(area => below.area(area, segment.areaExtents))
  // Once a pvmove is done with a segment, writes go to the new place alone.
  const isMoved = isPvmove(segment.lv) && segment.extentsMoved === segment.extentCount
  const [primary, ...others] = isMoved ? images.slice(1) : images
  const log = segment.log && below.lv(segment.log)
  const regionBytes = segment.regionSize * SECTOR || size

  return chunked(size, regionBytes, (region, within, length) => {
    const read = (image: BlockSource | undefined) => readFrom(image, region * regionBytes + within, length)
    const readCopy = async (image: BlockSource): Promise<Buffer> => {
      if (!log || !(await isInSync(log, region))) throw new Failure('the other images may be out of date')
      return read(image)
    }
    return firstOf([() => read(primary), ...others.map(image => () => readCopy(image))])
  })
}

async function isInSync(log: BlockSource, region: number): Promise<boolean> {
  if ((await readFrom(log, 0, SECTOR)).readUInt32LE() !== LOG_MAGIC) return false
  const bits = await readFrom(log, LOG_BITS_AT + Math.floor(region / 8), 1)
  return (bits.readUInt8() & (1 << (region % 8))) !== 0
}
