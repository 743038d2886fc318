import type { Ratio, Words } from './words.ts'

export const VDO_BLOCK_SECTORS = 8n

export interface VdoStatus {
  readonly kind: 'vdo-pool'
  /** normal, recovering or read-only. */
  readonly mode: string
  /** error, closed, opening, closing, offline, online or unknown. */
  readonly indexState: string
  /** online or offline. */
  readonly compressionState: string
  readonly blocks: Ratio
}

/** `DEVICE MODE IN_RECOVERY INDEX COMPRESSION USED TOTAL` */
export function readVdo(words: Words): VdoStatus {
  words.word()
  const mode = words.word()
  words.word()
  return {
    kind: 'vdo-pool',
    mode,
    indexState: words.word(),
    compressionState: words.word(),
    blocks: { part: words.number(), whole: words.number() },
  }
}

export interface VdoStatistics {
  readonly dataBlocks: bigint
  readonly logicalBlocks: bigint
}

/** Picks the blocks in use out of the answer to the target's `stats` message. */
export function readVdoStatistics(answer: string): VdoStatistics | undefined {
  const data = /dataBlocksUsed ?: ?(\d{1,20})/.exec(answer)?.[1]
  const logical = /logicalBlocksUsed ?: ?(\d{1,20})/.exec(answer)?.[1]
  return data && logical ? { dataBlocks: BigInt(data), logicalBlocks: BigInt(logical) } : undefined
}
