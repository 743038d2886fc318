import { Failure } from '../base/failure.ts'
import { percentOf } from '../live/percent.ts'
import { thinPercent } from '../live/usage.ts'
import type { BlockSource } from '../machine/block-source.ts'
import type { SegmentOf } from '../metadata/segments/index.ts'
import { BLOCK_BYTES } from './persistent-data/blocks.ts'
import { readThinMetadata, type Space, type ThinMetadata } from './thin-metadata.ts'

/** The most blocks of metadata that a pool can use. */
const MAX_METADATA_BLOCKS = 255 * (2 ** 14 - 64)
const MAX_RESERVED_BLOCKS = 4096

export interface Usage {
  readonly data?: number
  readonly metadata?: number
  /** A snapshot that has overflowed, or a pool in whose metadata the kernel met an error. */
  readonly damaged?: boolean
}

export interface PoolUsage {
  readonly pool: Usage
  thin(segment: SegmentOf<'thin'>): Usage | Failure
}

/** The figures that the kernel would give for a pool and its LVs, were they activated now. */
export async function readPoolUsage(pool: SegmentOf<'thin-pool'>, source: BlockSource): Promise<PoolUsage> {
  const stored = await readThinMetadata(source)
  const transactionId = stored?.transactionId ?? 0n
  const isBehind = pool.pendingMessages > 0 && transactionId + 1n === pool.transactionId
  if (transactionId !== pool.transactionId && !isBehind)
    throw new Failure(`its metadata is at transaction ${transactionId}, and the VG's at ${pool.transactionId}`)

  return {
    pool: stored
      ? { data: dataUsed(pool, stored), metadata: metadataUsed(stored.metadata, source), damaged: stored.needsCheck }
      : { data: 0 },
    thin(thin) {
      // An LV that is still to be created may have been given the ID of one that is still to be deleted.
      const isPending = isBehind && thin.transactionId >= transactionId
      const chunks = isPending ? undefined : stored?.mappedChunks.get(thin.deviceId)
      if (chunks === undefined)
        return new Failure(`its pool holds no device ${thin.deviceId}${isPending ? ' yet' : ''}`)
      return { data: thinPercent(chunks * BigInt(pool.chunkSize), thin.lv) }
    },
  }
}

/** A pool that was extended while inactive learns its new size when it is next activated. */
function dataUsed(pool: SegmentOf<'thin-pool'>, { chunkSize, data }: ThinMetadata): number {
  const chunks = chunkSize > 0 && chunkSize === pool.chunkSize ? pool.data.size / BigInt(chunkSize) : 0n
  if (data.blocks > chunks)
    throw new Failure(`its metadata describes ${data.blocks} chunks of ${chunkSize} sectors, which is another pool`)
  return percentOf(data.used, chunks)
}

/** The kernel counts as used a reserve for its own commits. */
function metadataUsed(space: Space, source: BlockSource): number {
  const blocks = Math.max(Number(space.blocks), Math.min(MAX_METADATA_BLOCKS, Math.floor(source.size / BLOCK_BYTES)))
  const reserved = Math.min(MAX_RESERVED_BLOCKS, Math.floor(blocks / 10))
  return percentOf(BigInt(Math.min(blocks, Number(space.used) + reserved)), BigInt(blocks))
}
