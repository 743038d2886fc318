import { type BlockSource, SECTOR } from './block-source.ts'

const LABEL_SECTORS = 4
const PV_ID_BYTES = 32
const MD_MAGIC = 0xa92b4efc
const DDF_MAGIC = 0xde11de11
const INTEL_RAID_MAGIC = 'Intel Raid ISM Cfg Sig. '
const GFS_POOL_MAGIC = 0x011670n
const KIB = 1024

export interface LabelGlimpse {
  readonly pvId: string
  readonly deviceBytes: number
}

/** What a PV label claims, unchecked. It serves only to choose devices; the scan reads labels in earnest. */
export function glimpseLabel(head: Buffer): LabelGlimpse | undefined {
  for (let at = 0; at < LABEL_SECTORS * SECTOR && at + SECTOR <= head.length; at += SECTOR) {
    if (head.toString('latin1', at, at + 8) !== 'LABELONE') continue
    const header = at + head.readUInt32LE(at + 20)
    if (header + PV_ID_BYTES + 8 > at + SECTOR) continue
    return {
      pvId: head.toString('latin1', header, header + PV_ID_BYTES),
      deviceBytes: Number(head.readBigUInt64LE(header + PV_ID_BYTES)),
    }
  }
  return undefined
}

/** The formats that lvm2 once read, and now leaves alone. */
export function retiredFormatOf(head: Buffer): string | undefined {
  if (head.length < SECTOR) return undefined
  if (head.toString('latin1', 0, 2) === 'HM' && [1, 2].includes(head.readUInt16LE(2))) return 'LVM1'
  return head.readBigUInt64BE(0) === GFS_POOL_MAGIC ? 'GFS pool' : undefined
}

const hasMagic = (bytes: Buffer, at: number, magic: number): boolean =>
  at + 4 <= bytes.length && (bytes.readUInt32LE(at) === magic || bytes.readUInt32BE(at) === magic)

/** MD metadata 1.1 and 1.2. */
export const startsAsMdMember = (head: Buffer): boolean => hasMagic(head, 0, MD_MAGIC) || hasMagic(head, 4096, MD_MAGIC)

/** MD metadata 0.90 and 1.0, and the Intel and DDF formats, all of which leave the array's data at the start. */
export async function endsAsMdMember(source: BlockSource): Promise<boolean> {
  const roundDown = (bytes: number, unit: number): number => bytes - (bytes % unit)
  const start = roundDown(source.size, 64 * KIB) - 64 * KIB
  if (start <= 0) return false
  const tail = await source.read(start, source.size - start)
  const end = source.size - start
  return (
    hasMagic(tail, 0, MD_MAGIC) ||
    hasMagic(tail, roundDown(end - 8 * KIB, 4 * KIB), MD_MAGIC) ||
    hasMagic(tail, end - SECTOR, DDF_MAGIC) ||
    tail.toString('latin1', end - KIB, end - KIB + INTEL_RAID_MAGIC.length) === INTEL_RAID_MAGIC
  )
}
