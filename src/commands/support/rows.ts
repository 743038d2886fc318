import { Failure } from '../../base/failure.ts'
import type { FoundPv } from '../../metadata/scan/found-pv.ts'
import type { FoundVg } from '../../metadata/scan/found-vg.ts'
import { asReported, type ObjectId } from '../../report/fields/index.ts'
import { LvRow, type Row, type Scope } from '../../report/fields/row.ts'
import { type AnyLv, isLiving } from './each-lv.ts'
import type { Walk } from './walk.ts'

/** What one row stands for. */
export type Grain = 'vg' | 'lv' | 'seg' | 'label' | 'pv' | 'pvseg'

/** The names by which `--configreport` can mean the one report of a command. */
export const SAME_REPORT = {
  vg: ['vg'],
  lv: ['lv', 'seg'],
  seg: ['lv', 'seg'],
  pv: ['pv', 'pvseg'],
  pvseg: ['pv', 'pvseg'],
} as const

/** The finest of the objects that a report reads decides its grain. LVs meet PVs only in a PV's segments. */
export function grainOf(objects: ReadonlySet<ObjectId>, startsFromPvs: boolean): Grain {
  const hasLv = objects.has('seg') || [...objects].some(object => object.startsWith('lv'))
  const hasPv = objects.has('label') || objects.has('pv') || objects.has('pvseg')
  if (hasLv && hasPv && !startsFromPvs) throw new Failure('LV and PV fields can be mixed only in a report on PVs.')
  if (objects.has('pvseg') || (hasLv && hasPv)) return 'pvseg'
  if (hasPv) return objects.has('pv') || objects.has('vg') ? 'pv' : 'label'
  if (objects.has('seg')) return 'seg'
  return hasLv ? 'lv' : 'vg'
}

/** Turns each object of a walk into its rows, at one grain. */
export class Rows {
  private readonly scope: Scope
  private readonly withHidden: boolean

  constructor(
    { context, inventory, live }: Walk,
    objects: ReadonlySet<ObjectId>,
    readonly grain: Grain,
  ) {
    const { invocation, settings, out } = context
    const withStatus = objects.has('lv-status') || objects.has('lv-info-status')
    const withHistory = invocation.options.has('history')
    const withOrphans = inventory.orphans.length > 0
    this.scope = { live, settings, withStatus, withHistory, withOrphans, warn: message => out.warn(message) }
    this.withHidden = invocation.options.has('all')
  }

  ofVg(group: FoundVg): Row {
    return this.row(group, {})
  }

  ofLv(lv: AnyLv, group: FoundVg): Row[] {
    if (!isLiving(lv)) return [this.row(group, { historical: lv })]
    if (this.grain !== 'seg') return [asReported(new LvRow(this.scope, group, lv))]
    // A hidden LV can be named in a report on LVs, but its segments need --all.
    const rows = new Array<Row>(this.withHidden || lv.visible ? lv.segmentCount : 0)
    for (let n = 0; n < rows.length; n++) rows[n] = asReported(new LvRow(this.scope, group, lv, n))
    return rows
  }

  ofPv(pv: FoundPv): Row[] {
    if (this.grain !== 'pvseg') return [this.row(pv.group, { pv })]
    const runs = pv.member?.segments ?? []
    if (runs.length === 0) {
      const group = pv.kind === 'duplicate' ? undefined : pv.group
      return [this.row(group, { pv, pvSegment: { start: 0, count: 0, segment: undefined } })]
    }
    return runs.map(run =>
      asReported(this.row(pv.group, { pv, pvSegment: run, lv: run.segment?.lv, segment: run.segment })),
    )
  }

  row(group: FoundVg | undefined, { pv, pvSegment, lv, historical, segment }: Partial<Row>): Row {
    return { scope: this.scope, group, pv, pvSegment, lv, historical, segment }
  }
}
