import { Failure } from '../../base/failure.ts'
import { type BlockSource, SECTOR } from '../../machine/block-source.ts'
import type { SegmentOf } from '../../metadata/segments/index.ts'
import { type Below, readFrom } from './sources.ts'

const MAGIC = 0x23489321
const AT = { blocks: 16, committed: 24, entries: 64 }
const ENTRY_BYTES = 16
const SEQUENCE_AT = 8
const BATCH_BYTES = 1024 * 1024

/** The origin is current once the cache has written everything back. */
export async function writecacheSource(segment: SegmentOf<'writecache'>, below: Below): Promise<BlockSource> {
  if (!(await isEmpty(below.lv(segment.volume))))
    throw new Failure(`the writecache of ${segment.lv.fullName} may hold newer data than its origin`)
  return below.lv(segment.origin)
}

async function isEmpty(cache: BlockSource): Promise<boolean> {
  const header = await readFrom(cache, 0, SECTOR)
  // Until its first activation a cache is zeros.
  if (header.readUInt32LE() !== MAGIC) return header.every(byte => byte === 0)
  const committed = header.readBigUInt64LE(AT.committed)
  const end = AT.entries + Number(header.readBigUInt64LE(AT.blocks)) * ENTRY_BYTES
  for (let start = AT.entries; start < end; start += BATCH_BYTES) {
    const entries = await readFrom(cache, start, Math.min(BATCH_BYTES, end - start))
    // A free entry has the highest sequence number there is.
    for (let at = SEQUENCE_AT; at < entries.length; at += ENTRY_BYTES)
      if (entries.readBigUInt64LE(at) < committed) return false
  }
  return true
}
