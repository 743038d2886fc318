import type { BlockSource } from '../../machine/block-source.ts'
import { Corruption } from '../corruption.ts'
import { BLOCK_BYTES, type BlockKind, readBlock } from './blocks.ts'

export const NODE: BlockKind = { name: 'btree node', salt: 121_107, numberAt: 8 }

const AT = { flags: 4, count: 16, capacity: 20, valueBytes: 24, keys: 32 }
const INTERNAL = 1
const LEAF = 2
const WORD = 8

export interface Entry {
  readonly key: bigint
  readonly value: Buffer
}

/** The entries of a tree, by rising key. No block is read twice, so the walk ends whatever the pointers say. */
export async function* btreeEntries(source: BlockSource, root: bigint, valueBytes: number): AsyncGenerator<Entry> {
  const seen = new Set<bigint>()
  const pending = [root]
  let lastKey = -1n
  for (let number = pending.pop(); number !== undefined; number = pending.pop()) {
    if (seen.has(number)) throw new Corruption(`a btree leads to block ${number} twice`)
    seen.add(number)
    const { isLeaf, entries } = await readNode(source, number, valueBytes)
    if (!isLeaf) for (const { value } of entries.toReversed()) pending.push(value.readBigUInt64LE())
    for (const entry of isLeaf ? entries : []) {
      if (entry.key <= lastKey) throw new Corruption(`the btree node in block ${number} has keys out of order`)
      lastKey = entry.key
      yield entry
    }
  }
}

async function readNode(source: BlockSource, number: bigint, leafValueBytes: number) {
  const block = await readBlock(source, number, NODE)
  const flags = block.readUInt32LE(AT.flags)
  const count = block.readUInt32LE(AT.count)
  const capacity = block.readUInt32LE(AT.capacity)
  const size = flags === LEAF ? leafValueBytes : WORD
  const isSound =
    (flags === LEAF || flags === INTERNAL) &&
    block.readUInt32LE(AT.valueBytes) === size &&
    count <= capacity &&
    AT.keys + capacity * (WORD + size) <= BLOCK_BYTES
  if (!isSound) throw new Corruption(`the btree node in block ${number} has a header that makes no sense`)

  const values = block.subarray(AT.keys + capacity * WORD)
  const entries = Array.from(
    { length: count },
    (_, n): Entry => ({
      key: block.readBigUInt64LE(AT.keys + n * WORD),
      value: values.subarray(n * size, (n + 1) * size),
    }),
  )
  return { isLeaf: flags === LEAF, entries }
}
