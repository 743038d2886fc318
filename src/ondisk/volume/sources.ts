import { Failure } from '../../base/failure.ts'
import { once } from '../../base/once.ts'
import type { BlockSource } from '../../machine/block-source.ts'
import { assemble } from '../../machine/containers/assemble.ts'
import type { LogicalVolume } from '../../metadata/model/logical-volume.ts'
import type { Area } from '../../metadata/segments/base.ts'

/** What a segment lies on. These sources give every byte that is asked for within their size, or fail. */
export interface Below {
  lv(lv: LogicalVolume): BlockSource
  area(area: Area, extents: number): BlockSource
}

export const unreadable = (size: number, reason: string): BlockSource => ({
  size,
  read: () => Promise.reject(new Failure(reason)),
})

/** A source that is set up by its first read, so that a fault in it hurts only those who need it. */
export function deferred(size: number, open: () => Promise<BlockSource>): BlockSource {
  const opened = once(open)
  return { size, read: async (offset, length) => (await opened()).read(offset, length) }
}

/** A stretch of a source. Unlike a slice it fails where the source ends early, lest that pass for zeros. */
export function stretch(source: BlockSource, name: string, start: number, size: number): BlockSource {
  return {
    size,
    async read(offset, length) {
      const count = Math.min(length, size - offset)
      if (count <= 0) return Buffer.alloc(0)
      const bytes = start + offset + count <= source.size ? await source.read(start + offset, count) : undefined
      if (bytes?.length !== count) throw new Failure(`${name} ends before byte ${start + offset + count}`)
      return bytes
    },
  }
}

export type ChunkReader = (chunk: number, within: number, length: number) => Promise<Buffer>

export function chunked(size: number, chunkBytes: number, read: ChunkReader): BlockSource {
  return chunkBytes > 0 ? assemble(size, chunkBytes, read) : unreadable(size, 'a stripe size of 0 makes no sense')
}

export async function readFrom(source: BlockSource | undefined, offset: number, length: number): Promise<Buffer> {
  const bytes = await source?.read(offset, length)
  if (bytes?.length !== length) throw new Failure(`byte ${offset + length} lies outside the volume that should hold it`)
  return bytes
}

export function striped(size: number, stripeBytes: number, stripes: readonly BlockSource[]): BlockSource {
  return chunked(size, stripeBytes, (chunk, within, length) =>
    readFrom(stripes[chunk % stripes.length], Math.floor(chunk / stripes.length) * stripeBytes + within, length),
  )
}

/** The first of several ways to the same bytes that works. If none does, the first one's Failure. */
export async function firstOf(ways: readonly (() => Promise<Buffer>)[]): Promise<Buffer> {
  let first: Failure | undefined
  for (const way of ways) {
    const outcome = await attempt(way())
    if (!(outcome instanceof Failure)) return outcome
    first ??= outcome
  }
  throw first ?? new Failure('no copy of the data is left')
}

/** Gives a Failure as a value. */
export async function attempt<T>(work: Promise<T>): Promise<T | Failure> {
  try {
    return await work
  } catch (error) {
    if (!(error instanceof Failure)) throw error
    return error
  }
}
