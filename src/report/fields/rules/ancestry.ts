import { memoised } from '../../../base/memoised.ts'
import { HISTORICAL_PREFIX, HistoricalLv } from '../../../metadata/model/historical-lv.ts'
import type { LogicalVolume } from '../../../metadata/model/logical-volume.ts'
import type { VolumeGroup } from '../../../metadata/model/volume-group.ts'
import type { Row } from '../row.ts'

type Relative = LogicalVolume | HistoricalLv

/** `living` follows only what LVs say of each other; `full` also goes by way of removed LVs. */
type Reach = 'living' | 'full'

/** The ties that run through a VG's removed LVs. */
const history = memoised((vg: VolumeGroup) => {
  const parents = new Map<Relative, Relative>()
  const children = new Map<Relative, Relative[]>()
  const tie = (parent: Relative, child: Relative): void => {
    parents.set(child, parent)
    children.set(parent, (children.get(parent) ?? []).concat(child))
  }
  for (const removed of vg.historicalLvs) {
    const { origin } = removed
    if (origin) tie(origin, removed)
    for (const descendant of removed.descendants) tie(removed, descendant)
  }
  return { parents, children }
})

/** The LV of which this is a snapshot. */
export function snapshotOrigin(lv: LogicalVolume): LogicalVolume | undefined {
  const thin = lv.as('thin')
  return lv.snapshot?.origin ?? thin?.origin ?? thin?.externalOrigin
}

/** From the nearest to the oldest. */
export function ancestorsOf(row: Row, reach: Reach): string[] {
  return walk(row, relative => {
    const living = relative instanceof HistoricalLv ? undefined : snapshotOrigin(relative)
    const parent = living ?? (reach === 'full' ? history(relative.vg).parents.get(relative) : undefined)
    return parent ? [parent] : []
  })
}

/** Each is followed by its own descendants. */
export function descendantsOf(row: Row, reach: Reach): string[] {
  return walk(row, relative => {
    const remembered = (reach === 'full' && history(relative.vg).children.get(relative)) || []
    if (relative instanceof HistoricalLv) return remembered
    // Of an LV with both kinds of snapshot, lvm2 lists only the classic ones.
    const classic = relative.snapshots.map(snapshot => snapshot.store)
    return classic.length > 0 ? classic : [...thinSnapshotsOf(relative), ...remembered]
  })
}

function thinSnapshotsOf(lv: LogicalVolume): LogicalVolume[] {
  const links = lv.users.filter(({ role }) => role === 'thin-origin' || role === 'external-origin')
  return links.map(link => link.segment.lv)
}

/** Depth first, on a stack of its own: a chain of snapshots can be longer than the call stack, or circular. */
function walk({ lv, historical, scope }: Row, next: (relative: Relative) => readonly Relative[]): string[] {
  const start = lv ?? historical
  const pending = start ? next(start).toReversed() : []
  const seen = new Set([start])
  const names: string[] = []
  for (let relative = pending.pop(); relative; relative = pending.pop()) {
    if (seen.has(relative)) continue
    seen.add(relative)
    if (!(relative instanceof HistoricalLv)) names.push(relative.name)
    else if (scope.withHistory) names.push(HISTORICAL_PREFIX + relative.name)
    for (const further of next(relative).toReversed()) pending.push(further)
  }
  return names
}
