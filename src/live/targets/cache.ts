import type { Ratio, Words } from './words.ts'

export interface CacheStatus {
  readonly kind: 'cache'
  readonly mode: 'writable' | 'read-only' | 'failed'
  readonly needsCheck: boolean
  readonly metadataBlocks: Ratio
  readonly blocks: Ratio
  readonly readHits: bigint
  readonly readMisses: bigint
  readonly writeHits: bigint
  readonly writeMisses: bigint
  readonly demotions: bigint
  readonly promotions: bigint
  readonly dirtyBlocks: bigint
  /** Such as writeback, metadata2 and no_discard_passdown. */
  readonly features: readonly string[]
  readonly policy: string | undefined
  /** The core's and then the policy's, each as `key=value`. */
  readonly settings: readonly string[]
}

const NOTHING: Ratio = { part: 0n, whole: 0n }

const FAILED: CacheStatus = {
  kind: 'cache',
  mode: 'failed',
  needsCheck: false,
  metadataBlocks: NOTHING,
  blocks: NOTHING,
  readHits: 0n,
  readMisses: 0n,
  writeHits: 0n,
  writeMisses: 0n,
  demotions: 0n,
  promotions: 0n,
  dirtyBlocks: 0n,
  features: [],
  policy: undefined,
  settings: [],
}

/** The counters; counted lists of features and of core settings; the policy with its settings; flags. */
export function readCache(words: Words): CacheStatus {
  if (words.accept('Fail', 'Error')) return FAILED
  const counters = {
    metadataBlocks: afterBlockSize(words),
    blocks: afterBlockSize(words),
    readHits: words.number(),
    readMisses: words.number(),
    writeHits: words.number(),
    writeMisses: words.number(),
    demotions: words.number(),
    promotions: words.number(),
    dirtyBlocks: words.number(),
  }
  const features = words.counted()
  const core = pairs(words.counted())
  const policy = words.word()
  const settings = core.concat(pairs(words.counted()))
  const flags = words.rest()
  const mode = flags.includes('ro') ? 'read-only' : 'writable'
  return { kind: 'cache', ...counters, features, policy, settings, mode, needsCheck: flags.includes('needs_check') }
}

function afterBlockSize(words: Words): Ratio {
  words.number()
  return words.ratio()
}

function pairs(list: readonly string[]): string[] {
  return list.flatMap((value, at) => (at % 2 === 1 ? `${list[at - 1]}=${value}` : []))
}
