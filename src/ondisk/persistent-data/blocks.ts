import crc32c from 'crc-32/crc32c.js'
import type { BlockSource } from '../../machine/block-source.ts'
import { Corruption } from '../corruption.ts'

// The kernel's thin and cache targets keep their metadata in the same self-checking blocks.

export const BLOCK_BYTES = 4096

export interface BlockKind {
  readonly name: string
  /** Mixed into the checksum, so that a block of one kind never passes for another. */
  readonly salt: number
  /** Where the block states its own number. */
  readonly numberAt: number
}

export const blockChecksum = (block: Buffer, salt: number): number => (~crc32c.buf(block.subarray(4)) ^ salt) >>> 0

export async function readBlock(source: BlockSource, number: bigint, kind: BlockKind): Promise<Buffer> {
  const what = `the ${kind.name} in block ${number}`
  const offset = Number(number) * BLOCK_BYTES
  if (offset + BLOCK_BYTES > source.size) throw new Corruption(`${what} lies past the end of the metadata`)
  const block = await source.read(offset, BLOCK_BYTES)
  if (blockChecksum(block, kind.salt) !== block.readUInt32LE(0)) throw new Corruption(`${what} fails its checksum`)
  const claimed = block.readBigUInt64LE(kind.numberAt)
  if (claimed !== number) throw new Corruption(`${what} was written for block ${claimed}`)
  return block
}
