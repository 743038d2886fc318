import { type RaidNeed, raidNeed } from '../../live/health.ts'
import type { Live } from '../../live/live.ts'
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
  const { lv, group, scope } = row
  if (!lv) return row
  const status = scope.withStatus ? stateOf(row).status : undefined
  if (status?.kind === 'unknown') scope.warn(status.reason)
  if (row.pvSegment) return row

  const need = lv.as('raid') && raidNeed(scope.live, lv)
  if (need && !group?.isPartial(lv)) scope.warn(`RAID LV ${lv.fullName} has a failed image. Run ${REMEDIES[need]}.`)
  const merging = row.segment && lv.mergingSnapshot
  return merging?.is('thin') && hasReplacedOrigin(scope.live, merging) ? { ...row, segment: merging } : row
}

/** A thin merge takes effect when the origin is next activated, and the metadata catches up only later. */
function hasReplacedOrigin(live: Live, snapshot: SegmentOf<'thin'>): boolean {
  const origin = snapshot.mergeTarget && live.device(snapshot.mergeTarget)
  if (!origin) return live.available
  const [, deviceId] = origin.table()[0]?.params.split(' ') ?? []
  return deviceId === String(snapshot.deviceId)
}
