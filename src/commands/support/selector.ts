import type { FoundPv } from '../../metadata/scan/found-pv.ts'
import type { FoundVg } from '../../metadata/scan/found-vg.ts'
import type { Segment } from '../../metadata/segments/index.ts'
import { catalogue } from '../../report/fields/index.ts'
import type { Row } from '../../report/fields/row.ts'
import { givenFor } from '../../report/request.ts'
import { compileSelection } from '../../report/selection/selection.ts'
import { type AnyLv, chooseLvs } from './each-lv.ts'
import { grainOf, Rows, SAME_REPORT } from './rows.ts'
import type { Walk } from './walk.ts'

/** `--select` for a command that prints no report: an object passes if any of its rows would. */
export interface Selector {
  readonly vg: (group: FoundVg) => boolean
  readonly lv: (lv: AnyLv, group: FoundVg) => boolean
  readonly seg: (segment: Segment, group: FoundVg) => boolean
  readonly pv: (pv: FoundPv) => boolean
}

/** The test that the command line's `--select` makes, if there is one for this kind of object. */
export function selects<Kind extends keyof Selector>(walk: Walk, kind: Kind): Selector[Kind] | undefined {
  const text = givenFor(walk.context.invocation, 'select', { groups: SAME_REPORT[kind] }).at(-1)
  return text === undefined ? undefined : selector(walk, kind, text)[kind]
}

export function selector(walk: Walk, object: keyof Selector, text: string): Selector {
  const { context } = walk
  const { out } = context
  const selection = compileSelection(text, { catalogue, object, zone: out.style.times.zone })
  if (selection.help) out.inform(selection.help)
  const objects = new Set([object, ...selection.objects])
  const rows = new Rows(walk, objects, grainOf(objects, object === 'pv'))
  const anyPasses = (all: readonly Row[]): boolean => all.some(selection.matches)

  const lv: Selector['lv'] = (one, group) => anyPasses(rows.ofLv(one, group))
  const pv: Selector['pv'] = one => anyPasses(rows.ofPv(one))
  const vg: Selector['vg'] = group => {
    if (rows.grain === 'vg') return selection.matches(rows.ofVg(group))
    if (rows.grain === 'lv' || rows.grain === 'seg') return chooseLvs(context, group.vg).some(one => lv(one, group))
    return group.pvs().some(pv)
  }
  const seg: Selector['seg'] = (segment, group) => selection.matches(rows.row(group, { lv: segment.lv, segment }))
  return { vg, lv, seg, pv }
}
