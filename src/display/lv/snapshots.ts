import type { Live } from '../../live/live.ts'
import { FULL } from '../../live/percent.ts'
import { parseStatus } from '../../live/targets/index.ts'
import { dataPercent } from '../../live/usage.ts'
import type { LogicalVolume } from '../../metadata/model/logical-volume.ts'
import type { SegmentOf } from '../../metadata/segments/index.ts'
import type { Scope } from '../../report/fields/row.ts'
import { type Description, line, list, percent, size } from '../description.ts'
import { type LvRow, nominalPath } from '../rows.ts'
import { hasStoredUsage, isInService } from './availability.ts'

const stateWord = (active: boolean): string => (active ? 'active' : 'INACTIVE')

const nameOf = (scope: Scope, lv: LogicalVolume): string =>
  scope.settings.get('global/lvdisplay_shows_full_device_path') ? nominalPath(scope, lv) : lv.name

/** The classic snapshots of an origin, or the origin of one. */
export function describeSnapshots({ lv, scope }: LvRow): Description {
  const { snapshot, snapshots } = lv
  if (snapshots.length > 0) {
    const items = snapshots.map(each => snapshotOfOrigin(scope, each))
    return [line('LV snapshot status', {}, 'source of'), list('snapshots', items)]
  }
  if (!snapshot) return undefined
  const active = isInService(scope.live, lv)
  const words = `${stateWord(active)} destination for ${nameOf(scope, snapshot.origin)}`
  return line('LV snapshot status', { snapshot_origin: snapshot.origin.name, snapshot_active: active }, words)
}

function snapshotOfOrigin(scope: Scope, { origin, store }: SegmentOf<'snapshot'>): Description {
  const active = scope.live.isActive(origin) && isInService(scope.live, store)
  // A blank label puts it in the column of values.
  return line(' ', { name: store.name, active }, `${nameOf(scope, store)} [${stateWord(active)}]`)
}

/** The store of a classic snapshot. */
export function describeStore({ lv, scope: { live } }: LvRow): Description {
  const { snapshot } = lv
  if (!snapshot) return undefined
  const isKnown = isInService(live, lv) || hasStoredUsage(live, lv)
  return [
    line('COW-table size', { store_size: size(lv.size) }),
    line('COW-table LE', { store_extent_count: lv.extentCount }),
    isKnown && line('Allocated to snapshot', { data_percent: percent(usedPercent(live, snapshot)) }),
    line('Snapshot chunk size', { chunk_size: size(snapshot.chunkSize) }),
  ]
}

/** lvm2 asks the origin about a merging snapshot, and takes it for full until the merge has begun. */
function usedPercent(live: Live, { store, origin, merging }: SegmentOf<'snapshot'>): number | undefined {
  if (!merging || !live.isActive(store)) return live.dataPercent(store)
  const merge = live
    .device(origin)
    ?.status()
    .find(({ target }) => target === 'snapshot-merge')
  const status = merge && parseStatus('snapshot', merge.params)
  return status ? dataPercent(status, store) : FULL
}
