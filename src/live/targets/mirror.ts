import type { Ratio, Words } from './words.ts'

export interface MirrorStatus {
  readonly kind: 'mirror'
  readonly regionsInSync: Ratio
  /** A letter for each image: A if it is alive, else the kind of request that failed. */
  readonly health: string
}

/** `COUNT DEVICE... SYNCED/TOTAL 1 HEALTH`, and then the log's own status. */
export function readMirror(words: Words): MirrorStatus {
  words.counted()
  const regionsInSync = words.ratio()
  const [health = ''] = words.counted()
  return { kind: 'mirror', regionsInSync, health }
}
