import { type RaidNeed, raidNeed } from '../../live/health.ts'
import type { Live } from '../../live/live.ts'
import type { LogicalVolume } from '../../metadata/model/logical-volume.ts'
import type { SegmentOf } from '../../metadata/segments/index.ts'
import type { Row } from './row.ts'
import { stateOf } from './rules/state.ts'

const REMEDIES: Record<RaidNeed, string> = {
  refresh: 'lvchange --refresh',
  repair: 'lvconvert --repair',
  'refresh-or-repair': 'lvchange --refresh, or else lvconvert --repair',
}

/** A row as lvm2 reports it. Warns of what the kernel says is amiss with its LV. */
export function asReported(row: Row): Row {
  const { lv, scope, pvSegment } = row
  if (!lv || (lv.kin && !scope.live.isActive(lv))) return row
  const merging = pvSegment ? undefined : lv.mergingSnapshot
  if (scope.withStatus || merging) warnOfStatus(row, lv)
  if (!pvSegment && lv.as('raid')) warnOfFailedImage(row, lv)
  const replaced = merging?.is('thin') && row.segment && hasReplacedOrigin(scope.live, merging)
  return replaced ? { ...row, segment: merging } : row
}

function warnOfStatus(row: Row, lv: LogicalVolume): void {
  const { status, mergeUnknown } = stateOf(row)
  if (status?.kind === 'unknown') row.scope.warn(status.reason)
  if (mergeUnknown) row.scope.warn(`The progress of the merge into ${lv.fullName} is unknown.`)
}

function warnOfFailedImage({ scope, group }: Row, lv: LogicalVolume): void {
  const need = raidNeed(scope.live, lv)
  if (need && !group?.isPartial(lv)) scope.warn(`RAID LV ${lv.fullName} has a failed image. Run ${REMEDIES[need]}.`)
}

/** A thin merge takes effect when the origin is next activated, and the metadata catches up only later. */
function hasReplacedOrigin(live: Live, snapshot: SegmentOf<'thin'>): boolean {
  const origin = snapshot.mergeTarget && live.device(snapshot.mergeTarget)
  if (!origin) return live.available
  const [, deviceId] = origin.table()[0]?.params.split(' ') ?? []
  return deviceId === String(snapshot.deviceId)
}
