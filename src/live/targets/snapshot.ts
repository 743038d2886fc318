import type { Ratio, Words } from './words.ts'

export interface SnapshotStatus {
  readonly kind: 'snapshot'
  readonly state: 'valid' | 'invalid' | 'overflow' | 'merge-failed'
  /** Of the store, while the snapshot is valid. */
  readonly sectors: Ratio | undefined
  /** The part of the used sectors that holds no data. Old kernels do not tell. */
  readonly metadataSectors: bigint | undefined
}

/** `USED/TOTAL METADATA`, or what went wrong. */
export function readSnapshot(words: Words): SnapshotStatus {
  const broken = { kind: 'snapshot', sectors: undefined, metadataSectors: undefined } as const
  if (words.accept('Invalid')) return { ...broken, state: 'invalid' }
  if (words.accept('Overflow')) return { ...broken, state: 'overflow' }
  if (words.accept('Merge') && words.accept('failed')) return { ...broken, state: 'merge-failed' }
  const sectors = words.ratio()
  return { kind: 'snapshot', state: 'valid', sectors, metadataSectors: words.atEnd ? undefined : words.number() }
}
