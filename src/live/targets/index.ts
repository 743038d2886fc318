import { readCache } from './cache.ts'
import { readIntegrity } from './integrity.ts'
import { readMirror } from './mirror.ts'
import { readRaid } from './raid.ts'
import { readSnapshot } from './snapshot.ts'
import { readThin } from './thin.ts'
import { readThinPool } from './thin-pool.ts'
import { readVdo } from './vdo.ts'
import { Words } from './words.ts'
import { readWritecache } from './writecache.ts'

const READERS = {
  snapshot: readSnapshot,
  mirror: readMirror,
  raid: readRaid,
  integrity: readIntegrity,
  thin: readThin,
  'thin-pool': readThinPool,
  cache: readCache,
  writecache: readWritecache,
  'vdo-pool': readVdo,
}

/** The kinds of segment whose targets tell something of their state. */
export type StatusKind = keyof typeof READERS
export type StatusOf<Kind extends StatusKind> = ReturnType<(typeof READERS)[Kind]>
export type TargetStatus = StatusOf<StatusKind>

const readers: { readonly [Kind in StatusKind]: (words: Words) => StatusOf<Kind> } = READERS

export const hasStatus = (kind: string): kind is StatusKind => Object.hasOwn(READERS, kind)

/** Undefined for a line that makes no sense. */
export function parseStatus<Kind extends StatusKind>(kind: Kind, params: string): StatusOf<Kind> | undefined {
  const words = new Words(params)
  const status = readers[kind](words)
  return words.faulty ? undefined : status
}
