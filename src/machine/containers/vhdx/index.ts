import { type BlockSource, SECTOR } from '../../block-source.ts'
import { assemble } from '../assemble.ts'
import { type ImageFile, type Relatives, uint64LE } from '../image.ts'
import { openParent } from './parent.ts'
import { Item, type Place, Region, readHeader, readItems, readRegions } from './structures.ts'

const MIB = 1024 * 1024
const HAS_PARENT = 2
const SECTORS_PER_BITMAP = 2 ** 23
const State = { absent: 0, present: 6, partlyPresent: 7 } as const
/** Undefined, zero, unmapped, and unmapped as older qemu wrote it. All read as zeros, whatever a parent holds. */
const EMPTY_STATES = [1, 2, 3, 5]
const SECTOR_SIZES = [SECTOR, 4096]

export async function open(file: ImageFile, relatives: Relatives): Promise<BlockSource> {
  await readHeader(file)
  const regions = await readRegions(file)
  const items = await readItems(file, regions(Region.metadata))
  const item = (id: string, length: number) => file.entry(items(id).offset, length, 'a metadata item')

  const parameters = await item(Item.fileParameters, 8)
  const blockBytes = file.unitSize(parameters.readUInt32LE(0), MIB, 256 * MIB, 'block')
  const sectorBytes = (await item(Item.logicalSectorSize, 4)).readUInt32LE(0)
  if (!SECTOR_SIZES.includes(sectorBytes)) throw file.fault(`its sector size of ${sectorBytes} bytes is not valid`)
  const size = file.diskSize(uint64LE(await item(Item.diskSize, 8), 0))
  const hasParent = (parameters.readUInt32LE(4) & HAS_PARENT) !== 0
  const parent = hasParent ? await openParent(file, items(Item.parentLocator), relatives) : undefined
  const table = new BlockTable(file, regions(Region.blockTable), (SECTORS_PER_BITMAP * sectorBytes) / blockBytes)

  return assemble(size, blockBytes, async (index, within, length) => {
    const { state, start } = await table.block(index)
    const own = (at: number, count: number) => file.bytes(start + at, count, 'a block')
    const inherited = (at: number, count: number) => parent?.read(index * blockBytes + at, count)
    if (state === State.absent) return inherited(within, length)
    if (EMPTY_STATES.includes(state)) return undefined
    if (state < State.present || start === 0 || (state === State.partlyPresent && !parent))
      throw file.fault(`the table entry of block ${index} is damaged`)
    if (state === State.present) return own(within, length)
    const sectors = assemble(blockBytes, sectorBytes, async (sector, skipped, count) => {
      const read = (await table.holdsSector((index * blockBytes) / sectorBytes + sector)) ? own : inherited
      return read(sector * sectorBytes + skipped, count)
    })
    return sectors.read(within, length)
  })
}

interface Entry {
  readonly state: number
  readonly start: number
}

/** After each run of blocks comes the entry of their sector bitmap, even in an image that has no bitmaps. */
class BlockTable {
  constructor(
    private readonly file: ImageFile,
    private readonly place: Place,
    private readonly blocksPerBitmap: number,
  ) {}

  block(index: number): Promise<Entry> {
    return this.#entry(index + Math.floor(index / this.blocksPerBitmap))
  }

  async holdsSector(sector: number): Promise<boolean> {
    const [bitmap, bit] = [Math.floor(sector / SECTORS_PER_BITMAP), sector % SECTORS_PER_BITMAP]
    const { state, start } = await this.#entry(bitmap * (this.blocksPerBitmap + 1) + this.blocksPerBitmap)
    if (state !== State.present || start === 0) throw this.file.fault(`it lacks the bitmap of sector ${sector}`)
    const byte = await this.file.entry(start + (bit >> 3), 1, 'a sector bitmap')
    return (byte.readUInt8(0) & (1 << (bit & 7))) !== 0
  }

  async #entry(index: number): Promise<Entry> {
    if (index * 8 >= this.place.length) throw this.file.fault('its block table is too small for the disk')
    const entry = (await this.file.entry(this.place.offset + index * 8, 8, 'the block table')).readBigUInt64LE(0)
    return { state: Number(entry & 7n), start: Number(entry >> 20n) * MIB }
  }
}
