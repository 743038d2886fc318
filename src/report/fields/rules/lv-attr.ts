import type { Live } from '../../../live/live.ts'
import type { LvState } from '../../../live/lv-state.ts'
import { isImageInSync } from '../../../live/sync.ts'
import type { AllocationPolicy } from '../../../metadata/model/allocation-policy.ts'
import type { LogicalVolume } from '../../../metadata/model/logical-volume.ts'
import {
  hasSegment,
  isCachevol,
  isConverting,
  isLocked,
  isMirror,
  isPvmove,
  isVirtual,
  oncePerKin,
  plays,
  raidOf,
  type Trait,
} from '../../../metadata/model/traits.ts'
import type { Row } from '../row.ts'
import { healthLetter } from './health.ts'
import { thinPoolOf } from './pools.ts'
import { isHalfMade, stateOf } from './state.ts'

/** The first rule that applies to an LV gives its letter. */
type Rule = readonly [applies: Trait, letter: string | ((lv: LogicalVolume, live: Live) => string)]

const HISTORICAL = '----h-----'

export const POLICY_LETTERS: Record<AllocationPolicy, string> = {
  contiguous: 'c',
  cling: 'l',
  normal: 'n',
  anywhere: 'a',
  inherit: 'i',
}

const unlessSkippedSync = (letter: string) => (lv: LogicalVolume) =>
  lv.flags.has('NOTSYNCED') ? letter.toUpperCase() : letter

const imageLetter = (live: Live, image: LogicalVolume | undefined): string =>
  image && isImageInSync(live, image) ? 'i' : 'I'

const TYPES: readonly Rule[] = [
  [isPvmove, 'p'],
  [isConverting, 'c'],
  [lv => plays(lv, 'snapshot-origin', 'external-origin'), lv => (lv.mergingSnapshot ? 'O' : 'o')],
  [lv => plays(lv, 'thin-metadata', 'cache-metadata', 'raid-metadata', 'integrity-metadata'), 'e'],
  [lv => lv.isPoolMetadataSpare, 'e'],
  [lv => hasSegment(lv, 'cache', 'cache-pool', 'writecache') || isCachevol(lv) || plays(lv, 'cache-data'), 'C'],
  [lv => plays(lv, 'integrity-origin'), (lv, live) => imageLetter(live, lv.userAs('integrity-origin')?.lv)],
  [lv => hasSegment(lv, 'integrity'), 'g'],
  [lv => hasSegment(lv, 'raid'), unlessSkippedSync('r')],
  [isMirror, unlessSkippedSync('m')],
  [lv => plays(lv, 'thin-merge-target'), 'O'],
  [lv => hasSegment(lv, 'thin'), lv => (lv.as('thin')?.mergeTarget ? 'S' : 'V')],
  [lv => hasSegment(lv, 'vdo-pool'), 'd'],
  [lv => plays(lv, 'vdo-data'), 'D'],
  [isVirtual, 'v'],
  [lv => hasSegment(lv, 'thin-pool'), 't'],
  [lv => plays(lv, 'thin-data'), 'T'],
  // A visible RAID image was split off with --trackchanges, and falls behind.
  [lv => plays(lv, 'raid-image') && lv.visible, 'I'],
  [lv => plays(lv, 'mirror-image', 'raid-image'), (lv, live) => imageLetter(live, lv)],
  [lv => plays(lv, 'mirror-log'), 'l'],
  [lv => plays(lv, 'snapshot-store'), lv => (lv.snapshot?.merging ? 'S' : 's')],
  [lv => plays(lv, 'cache-origin', 'writecache-origin'), 'o'],
]

const TARGETS: readonly Rule[] = [
  [lv => hasSegment(lv, 'thin', 'thin-pool'), 't'],
  [lv => hasSegment(lv, 'cache', 'cache-pool', 'writecache') || isCachevol(lv), 'C'],
  [lv => plays(lv, 'cache-origin', 'writecache-origin'), 'C'],
  [lv => raidOf(lv) !== undefined, 'r'],
  [lv => isMirror(lv) || isPvmove(lv) || plays(lv, 'mirror-image', 'mirror-log'), 'm'],
  [lv => plays(lv, 'snapshot-store', 'snapshot-origin'), 's'],
  [lv => hasSegment(lv, 'unknown'), 'u'],
  [isVirtual, 'v'],
]

const typeLetter = letterBy(TYPES)
const targetLetter = letterBy(TARGETS)

/** The ten letters of `lv_attr`. */
export function lvAttributes(row: Row): string {
  const { lv, scope } = row
  if (!lv) return row.historical ? HISTORICAL : ''
  const state = stateOf(row)
  const known = scope.live.available && state.status?.kind !== 'unknown' && !isHalfMade(state.device)
  const policy = POLICY_LETTERS[lv.allocationPolicy]
  return (
    typeLetter(lv, scope.live) +
    permissionLetter(lv, known && state.device?.readOnly === true) +
    (isLocked(lv) ? policy.toUpperCase() : policy) +
    (lv.flags.has('FIXED_MINOR') ? 'm' : '-') +
    (known ? stateLetter(state) + openLetter(state) : 'XX') +
    targetLetter(lv, scope.live) +
    (thinPoolOf(lv.segments[0])?.zeroesNewBlocks ? 'z' : '-') +
    healthLetter(row) +
    (lv.flags.has('ACTIVATION_SKIP') ? 'k' : '-')
  )
}

function letterBy(rules: readonly Rule[]): (lv: LogicalVolume, live: Live) => string {
  const choose = oncePerKin(lv => rules.find(([applies]) => applies(lv))?.[1] ?? '-')
  return (lv, live) => {
    const letter = choose(lv)
    return typeof letter === 'string' ? letter : letter(lv, live)
  }
}

function permissionLetter(lv: LogicalVolume, mappedReadOnly: boolean): string {
  if (!isPvmove(lv) && !lv.writable && lv.flags.has('READ')) return 'r'
  if (mappedReadOnly) return 'R'
  return lv.writable && !isPvmove(lv) ? 'w' : '-'
}

function stateLetter({ device, status }: LvState): string {
  if (!device) return '-'
  const { suspended, liveTable } = device
  if ((status?.kind === 'thin-pool' || status?.kind === 'cache') && status.needsCheck) return suspended ? 'C' : 'c'
  const snapshot = liveTable && status?.kind === 'snapshot' ? status.state : undefined
  if (snapshot === 'invalid') return suspended ? 'S' : 'I'
  if (snapshot === 'merge-failed') return suspended ? 'M' : 'm'
  if (suspended) return 's'
  if (liveTable) return 'a'
  return device.inactiveTable ? 'i' : 'd'
}

function openLetter({ device }: LvState): string {
  if (device && device.openCount === undefined) return 'X'
  return device?.openCount ? 'o' : '-'
}
