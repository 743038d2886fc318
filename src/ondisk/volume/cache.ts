import { Failure } from '../../base/failure.ts'
import { type BlockSource, SECTOR } from '../../machine/block-source.ts'
import type { SegmentOf } from '../../metadata/segments/index.ts'
import { BLOCK_BYTES, type BlockKind, readBlock } from '../persistent-data/blocks.ts'
import { btreeEntries } from '../persistent-data/btree.ts'
import { attempt, type Below, stretch } from './sources.ts'

const SUPERBLOCK: BlockKind = { name: 'cache superblock', salt: 9_031_977, numberAt: 8 }
const ARRAY: BlockKind = { name: 'cache array', salt: 595_846_735, numberAt: 16 }
const AT = { flags: 4, version: 40 }
const ARRAY_AT = { count: 8, words: 24 }
const CLEAN_SHUTDOWN = 1
const WORD = 8

/** For each version of the metadata: the array that tells which blocks are dirty, and the bits of a word that do. */
const DIRTY_MARKS = new Map([
  [1, { rootAt: 192, mask: 2n }],
  [2, { rootAt: 284, mask: -1n }],
])

/** The origin is current unless the cache holds writes back. */
export async function cacheSource(segment: SegmentOf<'cache'>, below: Below): Promise<BlockSource> {
  const isCurrent = segment.tuning.mode !== 'writeback' || (await attempt(isClean(metadataOf(segment, below))))
  if (isCurrent !== true)
    throw new Failure(`the writeback cache of ${segment.lv.fullName} may hold newer data than its origin`)
  return below.lv(segment.origin)
}

function metadataOf({ pool, cachevol }: SegmentOf<'cache'>, below: Below): BlockSource {
  if (!cachevol) return below.lv(pool.as('cache-pool')?.metadata ?? pool)
  const { start, length } = cachevol.metadata
  return stretch(below.lv(pool), pool.fullName, Number(start) * SECTOR, Number(length) * SECTOR)
}

async function isClean(metadata: BlockSource): Promise<boolean> {
  const superblock = await readBlock(metadata, 0n, SUPERBLOCK)
  const marks = DIRTY_MARKS.get(superblock.readUInt32LE(AT.version))
  // The marks are written only as the cache shuts down.
  if (!marks || !(superblock.readUInt32LE(AT.flags) & CLEAN_SHUTDOWN)) return false
  for await (const { value } of btreeEntries(metadata, superblock.readBigUInt64LE(marks.rootAt), WORD)) {
    const block = await readBlock(metadata, value.readBigUInt64LE(), ARRAY)
    const end = Math.min(BLOCK_BYTES, ARRAY_AT.words + block.readUInt32LE(ARRAY_AT.count) * WORD)
    for (let at = ARRAY_AT.words; at < end; at += WORD) if (block.readBigUInt64LE(at) & marks.mask) return false
  }
  return true
}
