import { Status, worse } from '../../base/status.ts'
import { HISTORICAL_PREFIX, type HistoricalLv } from '../../metadata/model/historical-lv.ts'
import type { LogicalVolume } from '../../metadata/model/logical-volume.ts'
import type { VolumeGroup } from '../../metadata/model/volume-group.ts'
import type { FoundVg } from '../../metadata/scan/found-vg.ts'
import type { Subject } from '../../output/log-fields.ts'
import type { Context } from './context.ts'
import { openVgs } from './each-vg.ts'
import { type LvName, sharesTag, type Wanted } from './names.ts'
import { type Visitor, vgSubject, type Walk } from './walk.ts'

/** A removed LV is among them only with `--history`. */
export type AnyLv = LogicalVolume | HistoricalLv

export type LvVisitor = (lv: AnyLv, group: FoundVg) => ReturnType<Visitor<AnyLv>>
export type LvFilter = (lv: AnyLv, group: FoundVg) => boolean

const EVERYTHING: Wanted<string> = { names: [], tags: [] }

/** Visits the LVs that are named or tagged, or all of them, and that `selects` lets through. */
export function eachLv(walk: Walk, { names, tags }: Wanted<LvName>, visitor: LvVisitor, selects?: LvFilter): void {
  for (const group of openVgs(walk, { names: names.map(name => name.vg), tags })) {
    const here = names.filter(name => name.vg === group.vg.name)
    const lvs = here.flatMap(name => name.lv ?? [])
    const wanted = lvs.length < here.length ? EVERYTHING : { names: lvs, tags }
    walk.visit(group.vg, vgSubject, () => eachLvIn(walk, group, visitor, wanted, selects))
  }
}

/** Gives the worst status within the VG. */
export function eachLvIn(
  walk: Walk,
  group: FoundVg,
  visitor: LvVisitor,
  wanted = EVERYTHING,
  selects?: LvFilter,
): Status {
  const { out } = walk.context
  const chosen = chooseLvs(walk.context, group.vg, wanted)
  const visit = (lv: AnyLv) => visitor(lv, group)
  let worst: Status = Status.ok
  for (const lv of selects ? chosen.filter(lv => selects(lv, group)) : chosen) {
    worst = worse(worst, walk.visit(lv, lvSubject, visit))
  }

  const found = new Set(wanted.names.length > 0 ? chosen.map(nameOnCommandLine) : [])
  for (const name of new Set(wanted.names)) {
    if (found.has(name)) continue
    out.about({ type: 'lv', name, group: group.vg.name, groupId: group.vg.id })
    worst = walk.fail(`Failed to find logical volume "${group.vg.name}/${name}"`)
    out.status(worst)
  }
  return worst
}

/** In lvm2's order: thin pools, last first; the other LVs; the removed ones. */
export function chooseLvs(context: Context, vg: VolumeGroup, { names, tags } = EVERYTHING): AnyLv[] {
  const { options } = context.invocation
  const all = options.has('all')
  const named = new Set(names)
  const everything = tags.length > 0 ? sharesTag(vg.tags, tags) : named.size === 0
  const isAsked = (lv: LogicalVolume): boolean =>
    everything || named.has(lv.name) || (tags.length > 0 && sharesTag(lv.tags, tags))
  const isShown = (lv: LogicalVolume): boolean =>
    all || (named.size > 0 ? !lv.isVirtualOrigin && (!lv.isSanlock || named.has(lv.name)) : lv.visible)

  const pools: AnyLv[] = []
  const others: AnyLv[] = []
  for (const lv of vg.lvs) if (isAsked(lv) && isShown(lv)) (lv.as('thin-pool') ? pools : others).push(lv)
  const removed = options.has('history') && tags.length === 0 ? remembered(context, vg) : []
  return pools.reverse().concat(
    others,
    removed.filter(lv => everything || named.has(nameOnCommandLine(lv))),
  )
}

function remembered({ settings }: Context, vg: VolumeGroup): readonly HistoricalLv[] {
  const seconds = settings.get('metadata/lvs_history_retention_time')
  const oldest = seconds > 0 ? Date.now() / 1000 - seconds : 0
  return vg.historicalLvs.filter(lv => (lv.removalTime ?? 0) >= oldest)
}

export const isLiving = (lv: AnyLv): lv is LogicalVolume => 'segments' in lv

const nameOnCommandLine = (lv: AnyLv): string => (isLiving(lv) ? lv.name : HISTORICAL_PREFIX + lv.name)

const lvSubject = ({ name, id, vg }: AnyLv): Subject => ({ type: 'lv', name, id, group: vg.name, groupId: vg.id })
