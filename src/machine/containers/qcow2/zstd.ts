import { ZSTDDecoder } from 'zstddec'
import type { Decoder } from '../compressed-units.ts'

const FRAME_MAGIC = 0xfd2fb528
const RUN_LENGTH_BLOCK = 1

export async function zstdDecoder(): Promise<Decoder> {
  const decoder = new ZSTDDecoder()
  await decoder.init()
  return (packed, limit) => {
    // The next cluster may start in the same sector, so frames are cut out one by one until the cluster is whole.
    const parts: Uint8Array[] = []
    for (let start = 0, total = 0; total < limit; ) {
      const end = frameEnd(packed, start)
      const part = end === undefined ? undefined : decoder.decode(packed.subarray(start, end), limit - total)
      if (end === undefined || !part?.length) return Buffer.alloc(0)
      parts.push(part)
      total += part.length
      start = end
    }
    return Buffer.concat(parts)
  }
}

/** Walks the headers of a frame and of its blocks (RFC 8878, section 3.1.1). */
function frameEnd(bytes: Buffer, start: number): number | undefined {
  if (start + 5 > bytes.length || bytes.readUInt32LE(start) !== FRAME_MAGIC) return undefined
  const flags = bytes.readUInt8(start + 4)
  const singleSegment = (flags >> 5) & 1
  const windowBytes = 1 - singleSegment
  const dictionaryBytes = (1 << (flags & 3)) >> 1
  const sizeBytes = flags >> 6 ? 1 << (flags >> 6) : singleSegment
  const checksumBytes = flags & 4 ? 4 : 0
  for (let at = start + 5 + windowBytes + dictionaryBytes + sizeBytes; at + 3 <= bytes.length; ) {
    const block = bytes.readUIntLE(at, 3)
    at += 3 + (((block >> 1) & 3) === RUN_LENGTH_BLOCK ? 1 : block >> 3)
    if (block & 1) return at + checksumBytes
  }
  return undefined
}
