import type { Ratio, Words } from './words.ts'

export interface RaidStatus {
  readonly kind: 'raid'
  /** A letter for each image: A in sync, a alive but behind, D dead. */
  readonly health: string
  readonly inSync: Ratio
  /** idle, frozen, resync, recover, check, repair or reshape. Old kernels do not tell. */
  readonly action: string | undefined
  readonly mismatches: bigint
  /** In sectors. */
  readonly dataOffset: bigint
}

/** `LEVEL COUNT HEALTH SYNCED/TOTAL [ACTION MISMATCHES [OFFSET [JOURNAL]]]` */
export function readRaid(words: Words): RaidStatus {
  words.word()
  const count = Number(words.number())
  const health = words.word().slice(0, count)
  const inSync = words.ratio()
  const action = words.atEnd ? undefined : words.word()
  const mismatches = words.atEnd ? 0n : words.number()
  const dataOffset = words.atEnd ? 0n : words.number()
  return corrected({ kind: 'raid', health, inSync, action, mismatches, dataOffset })
}

/** The kernel's letters and its ratio can contradict each other round the start of a sync. */
function corrected(status: RaidStatus): RaidStatus {
  const { health, inSync, action } = status
  if (!health.includes('a')) return status
  if (/^a+$/.test(health)) {
    const firstIsSource = action === 'resync' || action === 'idle'
    return firstIsSource ? { ...status, health: `A${health.slice(1)}` } : status
  }
  const claimsDone = inSync.whole > 0n && inSync.part === inSync.whole && (action === 'recover' || action === 'idle')
  return claimsDone ? { ...status, inSync: { ...inSync, part: inSync.part - 1n } } : status
}
