import { type BlockSource, SECTOR } from '../block-source.ts'
import { assemble, slice } from './assemble.ts'
import { hasMagic, type ImageFile, portableName, type Relatives, uint64BE, untilNul } from './image.ts'

const DiskType = { fixed: 2, dynamic: 3, differencing: 4 } as const
const HEADER_BYTES = 1024
const UNALLOCATED = 0xffffffff
const LONGEST_LOCATOR = 64 * 1024

interface Footer {
  readonly type: number
  readonly size: number
  readonly headerOffset: number
  readonly id: Buffer
}

export async function open(file: ImageFile, relatives: Relatives): Promise<BlockSource> {
  const { type, size, headerOffset } = await readFooter(file)
  if (type === DiskType.fixed) {
    if (size > file.size - SECTOR) throw file.fault(`it is too short for the ${size} bytes that its footer states`)
    // A footer that accounts for less than the file belongs to a VHD stored at the end of a raw disk.
    return size === file.size - SECTOR ? slice(file.source, 0, size) : file.source
  }
  if (type !== DiskType.dynamic && type !== DiskType.differencing) throw file.unsupported(`a VHD of type ${type}`)
  const header = await file.bytes(headerOffset, HEADER_BYTES, 'the dynamic header')
  if (!isIntact(header, 'cxsparse', 36)) throw file.fault(`the dynamic header at byte ${headerOffset} is damaged`)
  const parent = type === DiskType.differencing ? await openParent(file, header, relatives) : undefined
  return dynamicDisk(file, header, size, parent)
}

/** All but a fixed disk start with a copy of the footer. */
async function readFooter(file: ImageFile): Promise<Footer> {
  const copies = [
    await file.bytes(0, SECTOR, 'the VHD footer'),
    await file.bytes(file.size - SECTOR, SECTOR, 'the VHD footer'),
  ]
  const footer = copies.find(copy => isIntact(copy, 'conectix', 64))
  if (!footer) throw file.fault('its VHD footer has a wrong checksum')
  return {
    type: footer.readUInt32BE(60),
    size: file.diskSize(uint64BE(footer, 48)),
    headerOffset: uint64BE(footer, 16),
    id: footer.subarray(68, 84),
  }
}

/** The checksum is the complement of the sum of all the other bytes. */
function isIntact(bytes: Buffer, magic: string, checksumAt: number): boolean {
  const sum = bytes.reduce((total, byte, at) => (at >= checksumAt && at < checksumAt + 4 ? total : total + byte), 0)
  return hasMagic(bytes, magic) && ~sum === bytes.readInt32BE(checksumAt)
}

function dynamicDisk(file: ImageFile, header: Buffer, size: number, parent: BlockSource | undefined): BlockSource {
  const tableOffset = uint64BE(header, 16)
  const blockBytes = file.unitSize(header.readUInt32BE(32), SECTOR, 256 * 1024 * 1024, 'block')
  const bitmapBytes = Math.ceil(blockBytes / SECTOR / 8 / SECTOR) * SECTOR
  if (header.readUInt32BE(28) * blockBytes < size) throw file.fault('its block table is too small for the disk')

  return assemble(size, blockBytes, async (index, within, length) => {
    const sector = (await file.entry(tableOffset + index * 4, 4, 'the block table')).readUInt32BE(0)
    const inherit = async (offset: number, count: number) => parent?.read(index * blockBytes + offset, count)
    if (sector === UNALLOCATED) return inherit(within, length)
    const bitmap = await file.entry(sector * SECTOR, bitmapBytes, 'a sector bitmap')
    const own = await file.bytes(sector * SECTOR + bitmapBytes + within, length, 'a block')
    const block = assemble(blockBytes, SECTOR, async (number, skipped, count) => {
      const offset = number * SECTOR + skipped
      const written = bitmap.readUInt8(number >> 3) & (0x80 >> (number & 7))
      return written ? own.subarray(offset - within, offset - within + count) : inherit(offset, count)
    })
    return block.read(within, length)
  })
}

async function openParent(file: ImageFile, header: Buffer, relatives: Relatives): Promise<BlockSource> {
  const parent = await relatives.parent(portableName(untilNul(await parentName(file, header))), 'vpc')
  const { id } = await readFooter(parent.file)
  if (!id.equals(header.subarray(40, 56))) throw file.wrongParent(parent.file)
  return parent.disk
}

/** The locator that holds a relative path, if there is one; otherwise the name in the header. */
async function parentName(file: ImageFile, header: Buffer): Promise<string> {
  for (let at = 576; at < 768; at += 24) {
    const length = header.readUInt32BE(at + 8)
    if (!hasMagic(header, 'W2ru', at) || length === 0 || length > LONGEST_LOCATOR) continue
    return (await file.bytes(uint64BE(header, at + 16), length, 'the parent locator')).toString('utf16le')
  }
  return Buffer.from(header.subarray(64, 576)).swap16().toString('utf16le')
}
