import { type BlockSource, SECTOR } from '../block-source.ts'
import { assemble } from './assemble.ts'
import { type ImageFile, uint64LE } from './image.ts'

const MAJOR_VERSION = 1
const ImageType = { dynamic: 1, fixed: 2 } as const
/** This entry is for a discarded block, and the one above it for a block never written. */
const FIRST_EMPTY_ENTRY = 0xfffffffe

export async function open(file: ImageFile): Promise<BlockSource> {
  const header = await file.bytes(0, SECTOR, 'the VDI header')
  const [version, type] = [header.readUInt16LE(0x46), header.readUInt32LE(0x4c)]
  if (version !== MAJOR_VERSION) throw file.unsupported(`a VDI image of version ${version}`)
  if (type !== ImageType.dynamic && type !== ImageType.fixed) {
    throw file.unsupported('a differencing VDI image', 'merge it with "VBoxManage clonemedium"')
  }
  const mapOffset = header.readUInt32LE(0x154)
  const dataOffset = header.readUInt32LE(0x158)
  // VirtualBox keeps the odd length of a raw file that it converts.
  const size = file.diskSize(Math.ceil(uint64LE(header, 0x170) / SECTOR) * SECTOR)
  const blockBytes = file.unitSize(header.readUInt32LE(0x178), SECTOR, 2 ** 30, 'block')
  const prefixBytes = header.readUInt32LE(0x17c)
  if (header.readUInt32LE(0x180) * blockBytes < size) throw file.fault('its block map is too small for the disk')

  return assemble(size, blockBytes, async (index, within, length) => {
    const place = (await file.entry(mapOffset + index * 4, 4, 'the block map')).readUInt32LE(0)
    if (place >= FIRST_EMPTY_ENTRY) return undefined
    return file.bytes(dataOffset + place * (prefixBytes + blockBytes) + prefixBytes + within, length, 'a block')
  })
}
