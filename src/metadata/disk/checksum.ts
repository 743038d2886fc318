import { crc32 } from '../../base/crc32.ts'

const SEED = 0xf597a6cf

/** lvm2's CRC-32: the usual polynomial with a seed of its own, and no inversion at either end. */
export function checksum(bytes: Uint8Array, earlier = SEED): number {
  return ~crc32(bytes, ~earlier >>> 0) >>> 0
}
