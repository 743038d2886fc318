import { Failure } from '../base/failure.ts'
import type { BlockSource } from '../machine/block-source.ts'
import { Corruption } from './corruption.ts'
import { BLOCK_BYTES, type BlockKind, readBlock } from './persistent-data/blocks.ts'
import { btreeEntries, NODE } from './persistent-data/btree.ts'

const SUPERBLOCK: BlockKind = { name: 'thin pool superblock', salt: 160_774, numberAt: 8 }
const INDEX: BlockKind = { name: 'space map index', salt: 160_478, numberAt: 8 }
const MAGIC = 27_022_010n
const VERSIONS = [1, 2]
const NEEDS_CHECK = 1
const DETAILS_BYTES = 24
const MAX_ATTEMPTS = 5
const AT = {
  flags: 4,
  magic: 32,
  version: 40,
  transactionId: 48,
  dataSpace: 64,
  metadataSpace: 192,
  detailsRoot: 328,
  chunkSize: 336,
  incompatibleFeatures: 360,
}

export interface Space {
  readonly blocks: bigint
  readonly used: bigint
}

/** What the kernel last committed of a thin pool. */
export interface ThinMetadata {
  readonly transactionId: bigint
  readonly needsCheck: boolean
  /** In sectors. */
  readonly chunkSize: number
  readonly data: Space
  readonly metadata: Space
  /** By device ID. */
  readonly mappedChunks: ReadonlyMap<number, bigint>
}

/** Undefined for metadata that the kernel has yet to format. */
export async function readThinMetadata(source: BlockSource): Promise<ThinMetadata | undefined> {
  // A running pool reuses blocks after each commit, so a reading counts only if no commit came between.
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    const before = await source.read(0, BLOCK_BYTES)
    if (before.every(byte => byte === 0)) return undefined
    const reading = readCommitted(source)
    await Promise.allSettled([reading])
    if (before.equals(await source.read(0, BLOCK_BYTES))) return reading
  }
  throw new Failure('the pool keeps changing while it is read')
}

async function readCommitted(source: BlockSource): Promise<ThinMetadata> {
  const block = await readBlock(source, 0n, SUPERBLOCK)
  if (block.readBigUInt64LE(AT.magic) !== MAGIC)
    throw new Corruption(`the ${SUPERBLOCK.name} has the wrong magic number`)
  const version = block.readUInt32LE(AT.version)
  if (!VERSIONS.includes(version) || block.readUInt32LE(AT.incompatibleFeatures) !== 0)
    throw new Failure(`the ${SUPERBLOCK.name} has an unknown version (${version}) or feature`)

  const data = await readSpace(source, block.subarray(AT.dataSpace), NODE)
  return {
    transactionId: block.readBigUInt64LE(AT.transactionId),
    needsCheck: (block.readUInt32LE(AT.flags) & NEEDS_CHECK) !== 0,
    chunkSize: block.readUInt32LE(AT.chunkSize),
    data,
    metadata: await readSpace(source, block.subarray(AT.metadataSpace), INDEX),
    mappedChunks: await readDetails(source, block.readBigUInt64LE(AT.detailsRoot), data),
  }
}

/** A space map's root is four numbers: its size, the part in use, its index and its tree of large counts. */
async function readSpace(source: BlockSource, root: Buffer, index: BlockKind): Promise<Space> {
  const [blocks, used] = [root.readBigUInt64LE(0), root.readBigUInt64LE(8)]
  if (blocks === 0n || used > blocks) throw new Corruption(`a space map has ${used} of ${blocks} blocks in use`)
  await readBlock(source, root.readBigUInt64LE(16), index)
  await readBlock(source, root.readBigUInt64LE(24), NODE)
  return { blocks, used }
}

async function readDetails(source: BlockSource, root: bigint, data: Space): Promise<Map<number, bigint>> {
  const mapped = new Map<number, bigint>()
  for await (const { key, value } of btreeEntries(source, root, DETAILS_BYTES)) {
    const chunks = value.readBigUInt64LE()
    if (chunks > data.used) throw new Corruption(`thin device ${key} maps ${chunks} chunks, of ${data.used} in use`)
    if (key >= 2 ** 24) throw new Corruption(`${key} is too large for the ID of a thin device`)
    mapped.set(Number(key), chunks)
  }
  return mapped
}
