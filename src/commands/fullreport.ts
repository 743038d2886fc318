import { Failure } from '../base/failure.ts'
import { Status } from '../base/status.ts'
import { catalogue } from '../report/fields/index.ts'
import { Report } from '../report/report.ts'
import { reportRequest } from '../report/request.ts'
import type { Handlers } from './support/context.ts'
import { eachPvOf, visitOrphans } from './support/each-pv.ts'
import { eachVg } from './support/each-vg.ts'
import { wantedVgs } from './support/names.ts'
import { Filler, type ReportName } from './support/reports.ts'
import { grainOf, Rows } from './support/rows.ts'
import { Walk } from './support/walk.ts'

type Fill = (filler: Filler) => void

const VG_PARTS: readonly ReportName[] = ['vg', 'pv', 'lv', 'pvseg', 'seg']
const ORPHAN_PARTS: readonly ReportName[] = ['pv', 'pvseg']

export const handlers: Handlers<'fullreport'> = {
  async report(context) {
    context.out.beginSection()
    const wanted = wantedVgs(context)
    const walk = await Walk.begin(context, { activeForeign: true, exported: true })
    eachVg(walk, wanted, group => showParts(walk, VG_PARTS, filler => filler.addVg(group)))
    if (context.invocation.positionals.length === 0)
      visitOrphans(walk, orphans =>
        orphans.length > 0 ? showParts(walk, ORPHAN_PARTS, filler => eachPvOf(walk, orphans, filler.addPv)) : Status.ok,
      )
    return walk.status
  },
}

/** As in lvm2, a faulty part ends the parts of this VG, and the next VG has its turn. */
function showParts(walk: Walk, parts: readonly ReportName[], fill: Fill): Status {
  const { out } = walk.context
  out.beginSection()
  const status = walk.attempt(() => {
    for (const name of parts) showPart(walk, name, fill)
  })
  out.endSection()
  return status
}

function showPart(walk: Walk, name: ReportName, fill: Fill): void {
  const { invocation, settings, out } = walk.context
  const request = reportRequest(invocation, settings, {
    name,
    columns: settings.get(`report/${name}s_cols_full`),
    sort: settings.get(`report/${name}s_sort_full`),
    secondary: true,
  })
  const report = new Report(catalogue, name, request, out)
  if (grainOf(report.objects, name === 'pvseg') !== name)
    throw new Failure(`The ${name} part of a full report cannot have fields that would give it more rows.`)
  fill(new Filler(walk, report, new Rows(walk, report.objects, name)))
  out.show(report)
}
