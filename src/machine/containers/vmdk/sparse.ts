import { limits } from '../../../base/limits.ts'
import { type BlockSource, SECTOR } from '../../block-source.ts'
import { assemble } from '../assemble.ts'
import { unitCache, zlib } from '../compressed-units.ts'
import { hasMagic, type ImageFile, uint64LE } from '../image.ts'

const Flag = { newlineTest: 1, zeroGrains: 1 << 2, compressed: 1 << 16 } as const
const DEFLATE = 1
const DIRECTORY_AT_END = -1n
const MARKER_BYTES = 12

export interface SparseHeader {
  readonly flags: number
  readonly compressed: boolean
  readonly size: number
  readonly grainBytes: number
  readonly descriptorOffset: number
  readonly descriptorBytes: number
  readonly tableEntries: number
  readonly directoryOffset: number
}

export async function readSparseHeader(file: ImageFile): Promise<SparseHeader> {
  let head = await file.bytes(0, SECTOR, 'the VMDK header')
  if (!hasMagic(head, 'KDMV')) throw file.fault('it is not a sparse VMDK extent')
  if (head.readBigInt64LE(56) === DIRECTORY_AT_END) {
    // A stream repeats its header, complete this time, just before its end marker.
    head = await file.bytes(file.size - 2 * SECTOR, SECTOR, 'the VMDK footer')
    if (!hasMagic(head, 'KDMV')) throw file.fault('the footer of the VMDK stream is missing, so it is cut short')
  }
  const [version, flags, tableEntries] = [head.readUInt32LE(4), head.readUInt32LE(8), head.readUInt32LE(44)]
  if (version > 3) throw file.unsupported(`a VMDK extent of version ${version}`)
  if (flags & Flag.newlineTest && !hasMagic(head, '\n \r\n', 73))
    throw file.fault('it was damaged by a transfer as text')
  if (tableEntries === 0) throw file.fault('its grain tables have no entries')
  const method = head.readUInt16LE(77)
  if (method > DEFLATE) throw file.unsupported(`a VMDK extent with compression method ${method}`)
  return {
    flags,
    compressed: method === DEFLATE || (flags & Flag.compressed) !== 0,
    size: file.diskSize(uint64LE(head, 12) * SECTOR),
    grainBytes: file.unitSize(uint64LE(head, 20) * SECTOR, SECTOR, limits.vmdkGrainBytes, 'grain'),
    descriptorOffset: uint64LE(head, 28) * SECTOR,
    descriptorBytes: uint64LE(head, 36) * SECTOR,
    tableEntries,
    directoryOffset: uint64LE(head, 56) * SECTOR,
  }
}

/** `under` is the same stretch of the parent, which shows wherever no grain has been written. */
export function sparseExtent(file: ImageFile, header: SparseHeader, under: BlockSource | undefined): BlockSource {
  const { flags, size, grainBytes } = header
  const unpacked = unitCache(grainBytes)
  return assemble(size, grainBytes, async (index, within, length) => {
    const sector = await grainSector(file, header, index)
    if (sector === 0) return under?.read(index * grainBytes + within, length)
    if (sector === 1 && flags & Flag.zeroGrains) return undefined
    if (!header.compressed) return file.bytes(sector * SECTOR + within, length, 'a grain')
    const grain = await unpacked.ensure(index, () => unpackGrain(file, header, index, sector * SECTOR))
    return grain.subarray(within, within + length)
  })
}

async function grainSector(file: ImageFile, header: SparseHeader, index: number): Promise<number> {
  const { directoryOffset, tableEntries, flags } = header
  const sectorAt = async (offset: number, what: string) => (await file.entry(offset, 4, what)).readUInt32LE(0)
  const table = await sectorAt(directoryOffset + Math.floor(index / tableEntries) * 4, 'the grain directory')
  if (table === 0 || (table === 1 && flags & Flag.zeroGrains)) return table
  return sectorAt(table * SECTOR + (index % tableEntries) * 4, 'a grain table')
}

async function unpackGrain(file: ImageFile, header: SparseHeader, index: number, offset: number): Promise<Buffer> {
  const { grainBytes, size } = header
  const damaged = () => file.fault(`the compressed grain at byte ${offset} is damaged`)
  const marker = await file.bytes(offset, MARKER_BYTES, 'a compressed grain')
  const length = marker.readUInt32LE(8)
  if (uint64LE(marker, 0) * SECTOR !== index * grainBytes || length > 2 * grainBytes) throw damaged()
  const grain = zlib(await file.bytes(offset + MARKER_BYTES, length, 'a compressed grain'), grainBytes)
  if (grain.length < Math.min(grainBytes, size - index * grainBytes)) throw damaged()
  return grain
}
