import type { BlockSource } from '../../block-source.ts'
import { assemble } from '../assemble.ts'
import { type ImageFile, SECTOR, uint64LE } from '../image.ts'
import { checkHeader, Item, Region, readItems, readRegions } from './structures.ts'

const MIB = 1024 * 1024
const HAS_PARENT = 2
const SECTORS_PER_BITMAP = 2 ** 23
/** The states below this one are: not present, undefined, zero and unmapped. All read as zeros. */
const FULLY_PRESENT = 6

export async function open(file: ImageFile): Promise<BlockSource> {
  await checkHeader(file)
  const regions = await readRegions(file)
  const items = await readItems(file, regions(Region.metadata))
  const item = (id: string, length: number) => file.entry(items(id).offset, length, 'a metadata item')

  const parameters = await item(Item.fileParameters, 8)
  if (parameters.readUInt32LE(4) & HAS_PARENT) {
    throw file.unsupported('a differencing VHDX image', 'merge it into its parent with Merge-VHD')
  }
  const blockBytes = file.unitSize(parameters.readUInt32LE(0), MIB, 256 * MIB, 'block')
  const sectorBytes = file.unitSize((await item(Item.logicalSectorSize, 4)).readUInt32LE(0), SECTOR, 4096, 'sector')
  const size = file.diskSize(uint64LE(await item(Item.diskSize, 8), 0))
  const table = regions(Region.blockTable)
  const blocksPerBitmap = (SECTORS_PER_BITMAP * sectorBytes) / blockBytes

  return assemble(size, blockBytes, async (index, within, length) => {
    // The entries of sector bitmaps lie among those of the blocks, even in an image that has no bitmaps.
    const at = (index + Math.floor(index / blocksPerBitmap)) * 8
    if (at >= table.length) throw file.fault('its block table is too small for the disk')
    const entry = (await file.entry(table.offset + at, 8, 'the block table')).readBigUInt64LE(0)
    const [state, start] = [Number(entry & 7n), Number(entry >> 20n) * MIB]
    if (state < FULLY_PRESENT) return undefined
    if (state > FULLY_PRESENT || start === 0) throw file.fault(`the table entry of block ${index} is damaged`)
    return file.bytes(start + within, length, 'a block')
  })
}
