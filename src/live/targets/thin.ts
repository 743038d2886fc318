import type { Words } from './words.ts'

export interface ThinStatus {
  readonly kind: 'thin'
  readonly failed: boolean
  readonly mappedSectors: bigint
}

/** `MAPPED HIGHEST`, or a lone dash for a device that is not open in its pool. */
export function readThin(words: Words): ThinStatus {
  const failed = words.accept('Fail')
  return { kind: 'thin', failed, mappedSectors: failed || words.accept('-') ? 0n : words.number() }
}
