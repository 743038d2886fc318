import { Failure } from '../../base/failure.ts'
import { type BlockSource, SECTOR } from '../../machine/block-source.ts'
import type { SegmentOf } from '../../metadata/segments/index.ts'
import { type Below, readFrom } from './sources.ts'

const MAGIC = 'integrt\0'
const AT = { tagBytes: 10, sections: 12, flags: 24, blockShift: 28 }
const HAS_MAC = 1
const JOURNAL_AT = 8 * SECTOR
/** Each section of the journal begins with this many sectors of entries. */
const ENTRY_SECTORS = 8
const WORD = 8
const UNUSED = 0xffff_ffff
const MAX_BLOCK_SHIFT = 3

/** The data lies on the origin as it is, but for writes that have come no further than the journal. */
export async function integritySource(segment: SegmentOf<'integrity'>, below: Below): Promise<BlockSource> {
  const { lv, metadata } = segment
  if (!metadata) throw new Failure(`${lv.fullName} keeps its checksums among its data`)
  const origin = below.lv(segment.origin)
  if (segment.mode !== 'J') return origin

  const journalled = await journalledSectors(below.lv(metadata), metadata.fullName)
  return {
    size: origin.size,
    async read(offset, length) {
      const firstBlock = offset - (offset % (SECTOR << MAX_BLOCK_SHIFT))
      for (let at = firstBlock; at < offset + length; at += SECTOR)
        if (journalled.has(at / SECTOR)) throw new Failure(`the journal of ${lv.fullName} may hold newer data`)
      return origin.read(offset, length)
    },
  }
}

async function journalledSectors(metadata: BlockSource, name: string): Promise<Set<number>> {
  const header = await readFrom(metadata, 0, SECTOR)
  const blockShift = header.readUInt8(AT.blockShift)
  if (header.toString('latin1', 0, MAGIC.length) !== MAGIC || blockShift > MAX_BLOCK_SHIFT)
    throw new Failure(`${name} has no integrity superblock`)
  const blockSectors = 1 << blockShift
  const entryBytes = WORD * (1 + blockSectors + Math.ceil(header.readUInt16LE(AT.tagBytes) / WORD))
  const room = SECTOR - WORD - (header.readUInt32LE(AT.flags) & HAS_MAC ? WORD : 0)
  const perSector = Math.floor(room / entryBytes)
  const sectionBytes = ENTRY_SECTORS * (1 + perSector * blockSectors) * SECTOR

  const sectors = new Set<number>()
  for (let section = 0; section < header.readUInt32LE(AT.sections); section++) {
    const entries = await readFrom(metadata, JOURNAL_AT + section * sectionBytes, ENTRY_SECTORS * SECTOR)
    for (let n = 0; n < ENTRY_SECTORS * perSector; n++) {
      const at = (n % ENTRY_SECTORS) * SECTOR + Math.floor(n / ENTRY_SECTORS) * entryBytes
      if (entries.readUInt32LE(at + 4) !== UNUSED) sectors.add(Number(entries.readBigUInt64LE(at)))
    }
  }
  return sectors
}
