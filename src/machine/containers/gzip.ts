import { headOf } from '../archive/byte-stream.ts'
import { decompress, gzip } from '../archive/compression.ts'
import { Spool } from '../archive/spool.ts'
import { type BlockSource, SECTOR } from '../block-source.ts'
import { slotsOf } from '../partitions/mbr.ts'
import type { ImageFile } from './image.ts'

const MIB = 1024 * 1024
/** A file of this size unpacks within seconds, which is worth it for the checksum. */
const SMALL_FILE_BYTES = 4 * MIB
/** Installers leave less than this after the last partition. */
const SPARE_BYTES = 64 * MIB

/** gzip has no index, so the way to any block leads through all before it. */
export async function open(file: ImageFile): Promise<BlockSource> {
  const reopen = () => decompress(file.source, file.name, gzip)
  const spool = new Spool(reopen)
  const size = file.size > SMALL_FILE_BYTES ? await partitionedSize(file, await headOf(reopen(), SECTOR)) : undefined
  return size === undefined ? spool.record(reopen(), Number.POSITIVE_INFINITY) : spool.follow(size)
}

/**
 * gzip's trailer has only the low 32 bits of the length. Where they fit the end of the partitions (or of a GPT's
 * protective one), those give the rest. The disk may still have been grown by a multiple of 4 GiB, but no report
 * shows the size of a partitioned image. That of a bare PV is its dev_size, and so must be counted.
 */
async function partitionedSize(file: ImageFile, bootRecord: Buffer): Promise<number | undefined> {
  const ends = slotsOf(bootRecord)?.map(({ firstSector, sectors }) => (firstSector + sectors) * SECTOR) ?? []
  if (ends.length === 0) return undefined
  const end = Math.max(...ends)
  const lowBits = (await file.bytes(file.size - 4, 4, 'the gzip trailer')).readUInt32LE(0)
  const spare = (lowBits - end) >>> 0
  return spare < SPARE_BYTES && spare % SECTOR === 0 ? end + spare : undefined
}
