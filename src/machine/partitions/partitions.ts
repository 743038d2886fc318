import { type BlockSource, SECTOR } from '../block-source.ts'
import { readGpt } from './gpt.ts'
import { readMbr, slotsOf } from './mbr.ts'
import type { PartitionTable } from './table.ts'

const PROTECTIVE_TYPE = 0xee
export const LARGE_SECTOR = 4096
const TABLE_HEAD_BYTES = LARGE_SECTOR + SECTOR

const gptSectorSizes = (head: Buffer): number[] =>
  [SECTOR, LARGE_SECTOR].filter(at => head.toString('latin1', at, at + 8) === 'EFI PART')

/** Undefined for a disk without a table. A GPT shows its sector size by where it lies; an MBR must be told. */
export async function readPartitions(disk: BlockSource, mbrSectorSize = SECTOR): Promise<PartitionTable | undefined> {
  const head = await disk.read(0, TABLE_HEAD_BYTES)
  const slots = slotsOf(head) ?? []
  const isProtective = slots.some(slot => slot.type === PROTECTIVE_TYPE)
  if (slots.length > 0 && !isProtective) return readMbr(disk, slots, mbrSectorSize)
  const signed = gptSectorSizes(head)
  // A backup GPT alone is a leftover: pvcreate on a whole disk need not wipe the disk's end.
  if (!isProtective && signed.length === 0) return undefined
  for (const sectorSize of signed.length > 0 ? signed : [SECTOR, LARGE_SECTOR]) {
    const table = await readGpt(disk, sectorSize)
    if (table) return table
  }
  return { partitions: [], faults: ['its boot record announces a GPT, but both copies are missing'] }
}

/** As lvm2 judges it: by the disk's start alone, where an empty extended partition or a damaged GPT counts too. */
export async function isPartitioned(disk: BlockSource): Promise<boolean> {
  const head = await disk.read(0, TABLE_HEAD_BYTES)
  const slots = slotsOf(head)
  if (slots?.some(slot => slot.type !== PROTECTIVE_TYPE)) return true
  if (slots?.length === 0 || gptSectorSizes(head).length === 0) return false
  const table = await readPartitions(disk)
  return table !== undefined && table.partitions.length + table.faults.length > 0
}
