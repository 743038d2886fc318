import { inflateRawSync, inflateSync } from 'node:zlib'
import { RecentCache } from './recent-cache.ts'

const CACHE_BYTES = 1024 * 1024

/** Gives at most `limit` bytes, and none at all if the data is damaged or holds more. */
export type Decoder = (packed: Buffer, limit: number) => Buffer

export const rawDeflate = decoderOf(inflateRawSync)
export const zlib = decoderOf(inflateSync)

/** Room for the last few unpacked clusters or grains, since one is read many times in small pieces. */
export function unitCache(unitBytes: number): RecentCache<Promise<Buffer>> {
  return new RecentCache(Math.ceil(CACHE_BYTES / unitBytes))
}

function decoderOf(inflate: typeof inflateSync): Decoder {
  return (packed, limit) => {
    try {
      return inflate(packed, { maxOutputLength: limit })
    } catch {
      return Buffer.alloc(0)
    }
  }
}
