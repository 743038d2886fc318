import { limits } from '../../base/limits.ts'
import { type BlockSource, SECTOR } from '../block-source.ts'
import type { Partition, PartitionTable } from './table.ts'

const SLOT_OFFSETS = [446, 462, 478, 494]
const EXTENDED_TYPES = [0x05, 0x0f, 0x85]
const FIRST_LOGICAL = 5

export interface Slot {
  readonly number: number
  readonly type: number
  readonly firstSector: number
  readonly sectors: number
}

/** The slots in use, or undefined if the sector is no boot record. */
export function slotsOf(sector: Buffer): Slot[] | undefined {
  const slots = signedSlots(sector)
  // A file system's boot sector has the same signature, but code where the boot flags would be.
  return slots && SLOT_OFFSETS.some(at => sector.readUInt8(at) & 0x7f) ? undefined : slots
}

function signedSlots(sector: Buffer): Slot[] | undefined {
  if (sector.length < SECTOR || sector.readUInt16LE(510) !== 0xaa55) return undefined
  return SLOT_OFFSETS.map((at, index) => ({
    number: index + 1,
    type: sector.readUInt8(at + 4),
    firstSector: sector.readUInt32LE(at + 8),
    sectors: sector.readUInt32LE(at + 12),
  })).filter(slot => slot.sectors > 0)
}

const isExtended = (slot: Slot): boolean => EXTENDED_TYPES.includes(slot.type)

export async function readMbr(disk: BlockSource, slots: readonly Slot[], sectorSize: number): Promise<PartitionTable> {
  const logical: Slot[] = []
  const faults: string[] = []
  for (const extended of slots.filter(isExtended)) {
    const fault = await followChain(disk, extended, sectorSize, logical)
    if (fault) faults.push(fault)
  }
  const partitions = [...slots.filter(slot => !isExtended(slot)), ...logical].map(
    (slot): Partition => ({
      number: slot.number,
      start: slot.firstSector * sectorSize,
      size: slot.sectors * sectorSize,
    }),
  )
  return { partitions, faults }
}

/** Adds an extended partition's logical ones to `found`, and tells why if the chain breaks off. */
async function followChain(
  disk: BlockSource,
  { firstSector: base, sectors }: Slot,
  sectorSize: number,
  found: Slot[],
): Promise<string | undefined> {
  const seen = new Set<number>()
  for (let at = base, end = base + sectors; !seen.has(at); ) {
    if (seen.add(at).size > limits.logicalPartitions) {
      return `it has more than ${limits.logicalPartitions} logical partitions, and the rest are not read`
    }
    const sector = await disk.read(at * sectorSize, SECTOR)
    if (sector.length < SECTOR) return `it ends before its table of logical partitions at sector ${at}`
    const slots = signedSlots(sector)
    // Some tools write no record into an extended partition that is still empty.
    if (!slots) return at === base ? undefined : `its table of logical partitions at sector ${at} is damaged`
    // The last two slots of such a record may hold leftovers, which Linux tells by where they point.
    const isReal = (slot: Slot): boolean => slot.number <= 2 || at + slot.firstSector + slot.sectors <= end
    for (const slot of slots.filter(slot => !isExtended(slot) && isReal(slot))) {
      found.push({ ...slot, number: FIRST_LOGICAL + found.length, firstSector: at + slot.firstSector })
    }
    const link = slots.find(isExtended)
    if (!link) return undefined
    at = base + link.firstSector
    end = Math.min(at + link.sectors, base + sectors)
  }
  return 'its chain of logical partitions runs in a circle'
}
