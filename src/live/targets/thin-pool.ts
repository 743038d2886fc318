import type { Ratio, Words } from './words.ts'

export interface ThinPoolStatus {
  readonly kind: 'thin-pool'
  readonly mode: 'writable' | 'out-of-data' | 'read-only' | 'failed'
  readonly needsCheck: boolean
  readonly discards: 'ignore' | 'nopassdown' | 'passdown'
  /** A failed pool tells none of these. */
  readonly transactionId?: bigint
  readonly metadataBlocks?: Ratio
  readonly dataBlocks?: Ratio
}

/** `TRANSACTION USED/TOTAL USED/TOTAL HELD_ROOT FLAG...`, with the metadata's blocks first. */
export function readThinPool(words: Words): ThinPoolStatus {
  if (words.accept('Fail', 'Error')) return { kind: 'thin-pool', mode: 'failed', needsCheck: false, discards: 'ignore' }
  const counts = { transactionId: words.number(), metadataBlocks: words.ratio(), dataBlocks: words.ratio() }
  const flags = words.rest()
  return {
    kind: 'thin-pool',
    ...counts,
    mode: modeOf(flags),
    needsCheck: flags.includes('needs_check'),
    discards: discardsOf(flags),
  }
}

function modeOf(flags: readonly string[]): ThinPoolStatus['mode'] {
  if (flags.includes('out_of_data_space')) return 'out-of-data'
  return flags.includes('ro') ? 'read-only' : 'writable'
}

function discardsOf(flags: readonly string[]): ThinPoolStatus['discards'] {
  if (flags.includes('no_discard_passdown')) return 'nopassdown'
  return flags.includes('ignore_discard') ? 'ignore' : 'passdown'
}
