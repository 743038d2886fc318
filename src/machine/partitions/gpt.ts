import { crc32 } from '../../base/crc32.ts'
import { limits } from '../../base/limits.ts'
import { type BlockSource, SECTOR } from '../block-source.ts'
import type { Partition, PartitionTable } from './table.ts'

const SIGNATURE = 'EFI PART'
const LEAST_HEADER_BYTES = 92
const LEAST_ENTRY_BYTES = 128
const MOST_ENTRY_BYTES = 4096

const field64 = (bytes: Buffer, at: number): number => Number(bytes.readBigUInt64LE(at))

/** Reads the primary table, or else the backup at the disk's end. Undefined if neither has a signature. */
export async function readGpt(disk: BlockSource, sectorSize: number): Promise<PartitionTable | undefined> {
  const primary = await readCopy(disk, 1, sectorSize)
  if (Array.isArray(primary)) return { partitions: primary, faults: [] }
  const lastSector = Math.floor(disk.size / sectorSize) - 1
  const backup = lastSector > 1 ? await readCopy(disk, lastSector, sectorSize) : undefined
  if (primary === undefined && backup === undefined) return undefined
  const fault = `its GPT ${primary ?? 'has no header'}`
  if (Array.isArray(backup)) return { partitions: backup, faults: [`${fault}, so the backup table is used`] }
  return { partitions: [], faults: [`${fault}, and the backup table ${backup ?? 'is missing'}`] }
}

/** Gives the partitions, or what is wrong with this copy, or undefined if there is none. */
async function readCopy(disk: BlockSource, at: number, sectorSize: number): Promise<Partition[] | string | undefined> {
  const header = Buffer.from(await disk.read(at * sectorSize, sectorSize))
  if (header.length < SECTOR || header.toString('latin1', 0, SIGNATURE.length) !== SIGNATURE) return undefined
  const [headerBytes, checksum] = [header.readUInt32LE(12), header.readUInt32LE(16)]
  header.writeUInt32LE(0, 16)
  if (headerBytes < LEAST_HEADER_BYTES || headerBytes > sectorSize) return `has a header of ${headerBytes} bytes`
  if (crc32(header.subarray(0, headerBytes)) !== checksum) return 'has a header with a wrong checksum'
  if (field64(header, 24) !== at) return `has a header that was written for sector ${field64(header, 24)}`
  const [start, count, entryBytes] = [
    field64(header, 72) * sectorSize,
    header.readUInt32LE(80),
    header.readUInt32LE(84),
  ]
  if (count > limits.gptEntries) return `has more than ${limits.gptEntries} entries`
  if (entryBytes < LEAST_ENTRY_BYTES || entryBytes > MOST_ENTRY_BYTES) return `has entries of ${entryBytes} bytes`
  if (start + count * entryBytes > disk.size) return 'has entries past the end of the disk'
  const entries = await disk.read(start, count * entryBytes)
  if (crc32(entries) !== header.readUInt32LE(88)) return 'has entries with a wrong checksum'
  return partitionsIn(entries, entryBytes, sectorSize)
}

function partitionsIn(entries: Buffer, entryBytes: number, sectorSize: number): Partition[] {
  const partitions: Partition[] = []
  for (let at = 0; at + entryBytes <= entries.length; at += entryBytes) {
    const inUse = entries.subarray(at, at + 16).some(Boolean)
    const start = field64(entries, at + 32) * sectorSize
    const end = (field64(entries, at + 40) + 1) * sectorSize
    if (inUse && start < end && Number.isSafeInteger(end)) {
      partitions.push({ number: at / entryBytes + 1, start, size: end - start })
    }
  }
  return partitions
}
