import portable from 'crc-32'

/** Loading node:zlib takes longer than JavaScript needs for this much. */
const SMALL_BYTES = 32 * 1024

/** The CRC-32 of zlib and GPT, carried on from an earlier one. */
export function crc32(bytes: Uint8Array, earlier = 0): number {
  if (bytes.length <= SMALL_BYTES) return portable.buf(bytes, earlier) >>> 0
  return process.getBuiltinModule('node:zlib').crc32(bytes, earlier)
}
