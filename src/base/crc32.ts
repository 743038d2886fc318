import portable from 'crc-32'

/** Loading node:zlib takes longer than JavaScript needs for this many bytes in all. */
let leftForJavaScript = 64 * 1024

/** The CRC-32 of zlib and GPT, carried on from an earlier one. */
export function crc32(bytes: Uint8Array, earlier = 0): number {
  leftForJavaScript -= bytes.length
  if (leftForJavaScript >= 0) return portable.buf(bytes, earlier) >>> 0
  return process.getBuiltinModule('node:zlib').crc32(bytes, earlier)
}
