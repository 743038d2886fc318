import type { Words } from './words.ts'

export interface WritecacheStatus {
  readonly kind: 'writecache'
  /** 0 while all is well. */
  readonly error: bigint
  readonly totalBlocks: bigint
  readonly freeBlocks: bigint
  readonly writebackBlocks: bigint
}

/** `ERROR TOTAL FREE WRITEBACK`, and in newer kernels statistics after them. */
export function readWritecache(words: Words): WritecacheStatus {
  return {
    kind: 'writecache',
    error: words.number(),
    totalBlocks: words.number(),
    freeBlocks: words.number(),
    writebackBlocks: words.number(),
  }
}
