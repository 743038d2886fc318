import type { Words } from './words.ts'

export interface IntegrityStatus {
  readonly kind: 'integrity'
  readonly mismatches: bigint
  readonly dataSectors: bigint
  /** How far the first computing of checksums has come; 0 if it is not under way. */
  readonly recalculatedSectors: bigint
}

/** `MISMATCHES SECTORS POSITION`, with a dash for no position. */
export function readIntegrity(words: Words): IntegrityStatus {
  return {
    kind: 'integrity',
    mismatches: words.number(),
    dataSectors: words.number(),
    recalculatedSectors: words.accept('-') ? 0n : words.number(),
  }
}
