import crc32c from 'crc-32/crc32c.js'
import { hasMagic, type ImageFile, uint64LE } from '../image.ts'

const KIB = 1024
const HEADER_OFFSETS = [64 * KIB, 128 * KIB]
const REGION_TABLE_OFFSETS = [192 * KIB, 256 * KIB]
const PAGE_BYTES = 4 * KIB
const TABLE_BYTES = 64 * KIB
const ENTRY_BYTES = 32
const ItemFlag = { user: 1, required: 4 } as const

export const Region = {
  blockTable: '2dc27766-f623-4200-9d64-115e9bfd4a08',
  metadata: '8b7ca206-4790-4b9a-b8fe-575f050f886e',
} as const

export const Item = {
  fileParameters: 'caa16737-fa36-4d43-b3b6-33f0aa44e76b',
  diskSize: '2fa54224-cd1b-4876-b211-5dbed83bf4b8',
  diskId: 'beca12ab-b2e6-4523-93ef-c309e000c746',
  logicalSectorSize: '8141bf1d-a96f-4709-ba47-f233a8faab5f',
  physicalSectorSize: 'cda348c7-445d-4471-9cc9-e9885251c556',
  parentLocator: 'a8d35f2d-b30b-454d-abf7-d3d84834ab0c',
} as const

export interface Place {
  readonly offset: number
  readonly length: number
}

/** Finds a region or a metadata item by its GUID. */
type Directory = (id: string) => Place

export interface Header {
  /** Changes when the disk is written to, so that a child can tell. */
  readonly dataId: string
}

/** Refuses an image whose newest header says that its tables cannot be read as they stand. */
export async function readHeader(file: ImageFile): Promise<Header> {
  const headers = await intactCopies(file, HEADER_OFFSETS, PAGE_BYTES, 'head')
  const [header] = headers.sort((a, b) => Number(b.readBigUInt64LE(8) - a.readBigUInt64LE(8)))
  if (!header) throw file.fault('both of its VHDX headers are damaged')
  const version = header.readUInt16LE(66)
  if (version !== 1) throw file.unsupported(`a VHDX image of version ${version}`)
  if (await hasPendingLog(file, header)) {
    throw file.fault('its VHDX log holds writes that were never applied; run "qemu-img check -r all" on a copy')
  }
  return { dataId: guidOf(header.subarray(32)) }
}

/** A header names the log as soon as the image is opened for writing; only entries under that name matter. */
async function hasPendingLog(file: ImageFile, header: Buffer): Promise<boolean> {
  const id = header.subarray(48, 64)
  if (id.every(byte => byte === 0)) return false
  for (let at = 0; at < header.readUInt32LE(68); at += PAGE_BYTES) {
    const entry = await file.bytes(uint64LE(header, 72) + at, 48, 'the log')
    if (hasMagic(entry, 'loge') && id.equals(entry.subarray(32))) return true
  }
  return false
}

export async function readRegions(file: ImageFile): Promise<Directory> {
  const [table] = await intactCopies(file, REGION_TABLE_OFFSETS, TABLE_BYTES, 'regi')
  if (!table) throw file.fault('both of its VHDX region tables are damaged')
  return directoryOf(file, 'region', Region, entriesOf(file, table.subarray(16), table.readUInt32LE(8)), entry => ({
    offset: uint64LE(entry, 16),
    length: entry.readUInt32LE(24),
    required: (entry.readUInt32LE(28) & 1) !== 0,
  }))
}

export async function readItems(file: ImageFile, { offset }: Place): Promise<Directory> {
  const table = await file.bytes(offset, TABLE_BYTES, 'the metadata table')
  if (!hasMagic(table, 'metadata')) throw file.fault(`the metadata table at byte ${offset} is damaged`)
  const entries = entriesOf(file, table.subarray(32), table.readUInt16LE(10))
    // A user's items have IDs of their own, which may equal the format's.
    .filter(entry => (entry.readUInt32LE(24) & (ItemFlag.user | ItemFlag.required)) !== ItemFlag.user)
  return directoryOf(file, 'metadata item', Item, entries, entry => ({
    offset: offset + entry.readUInt32LE(16),
    length: entry.readUInt32LE(20),
    required: (entry.readUInt32LE(24) & ItemFlag.required) !== 0,
  }))
}

async function intactCopies(file: ImageFile, offsets: number[], length: number, magic: string): Promise<Buffer[]> {
  const copies = await Promise.all(offsets.map(offset => file.bytes(offset, length, 'the VHDX header section')))
  return copies.filter(
    copy => hasMagic(copy, magic) && crc32c.buf(Buffer.from(copy).fill(0, 4, 8)) === copy.readInt32LE(4),
  )
}

function entriesOf(file: ImageFile, bytes: Buffer, count: number): Buffer[] {
  if (count * ENTRY_BYTES > bytes.length) throw file.fault(`one of its VHDX tables claims ${count} entries`)
  return Array.from({ length: count }, (_, index) => bytes.subarray(index * ENTRY_BYTES, (index + 1) * ENTRY_BYTES))
}

function directoryOf(
  file: ImageFile,
  kind: string,
  known: Readonly<Record<string, string>>,
  entries: readonly Buffer[],
  parse: (entry: Buffer) => Place & { required: boolean },
): Directory {
  const places = new Map(entries.map(entry => [guidOf(entry), parse(entry)]))
  for (const [id, { required }] of places) {
    if (required && !Object.values(known).includes(id))
      throw file.unsupported(`a VHDX image that needs the ${kind} ${id}`)
  }
  return id => {
    const place = places.get(id)
    if (!place) throw file.fault(`it lacks the VHDX ${kind} ${id}`)
    return place
  }
}

/** The first three groups are stored little-endian. */
export function guidOf(entry: Buffer): string {
  const bytes = Buffer.from(entry.subarray(0, 16))
  bytes.subarray(0, 4).swap32()
  bytes.subarray(4, 8).swap16()
  return bytes.toString('hex').replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')
}
