import type { Status } from '../../base/status.ts'
import type { FoundPv } from '../../metadata/scan/found-pv.ts'
import type { FoundVg } from '../../metadata/scan/found-vg.ts'
import { catalogue, type ObjectId } from '../../report/fields/index.ts'
import type { Row } from '../../report/fields/row.ts'
import { Report } from '../../report/report.ts'
import { reportRequest } from '../../report/request.ts'
import type { Context } from './context.ts'
import { type AnyLv, eachLv, eachLvIn } from './each-lv.ts'
import { eachLabel, eachPv, eachPvOf } from './each-pv.ts'
import { eachVg } from './each-vg.ts'
import { wantedLvs, wantedPvs, wantedVgs } from './names.ts'
import { grainOf, Rows, SAME_REPORT } from './rows.ts'
import { Walk } from './walk.ts'

/** As `--configreport` names them, and as their settings begin. */
export type ReportName = 'vg' | 'pv' | 'lv' | 'pvseg' | 'seg'

export type LvmReport = Report<Row, ObjectId>

/** The whole of `pvs`, `vgs` and `lvs`, and of the display commands' `--columns`. */
export async function printReport(context: Context, name: ReportName): Promise<Status> {
  const { invocation, settings, out } = context
  const startsFromPvs = name === 'pv' || name === 'pvseg'
  const request = reportRequest(invocation, settings, {
    name,
    groups: SAME_REPORT[name],
    columns: settings.get(invocation.options.has('verbose') ? `report/${name}s_cols_verbose` : `report/${name}s_cols`),
    sort: settings.get(`report/${name}s_sort`),
  })
  out.beginSection()
  // Tags are in the VG's metadata; without them, a report on PVs may do with their labels alone.
  const labelsMayDo = name === 'pv' && !invocation.positionals.some(word => word.startsWith('@'))
  const report = new Report(catalogue, labelsMayDo ? 'label' : name, request, out)
  const grain = grainOf(report.objects, startsFromPvs)

  const walk = await Walk.begin(context, { activeForeign: true, exported: name !== 'lv' && name !== 'seg' })
  const filler = new Filler(walk, report, new Rows(walk, report.objects, grain))
  if (grain === 'label') await eachLabel(walk, wantedPvs(context), filler.addPv)
  else if (startsFromPvs) await eachPv(walk, wantedPvs(context), filler.addPv)
  else if (grain === 'lv' || grain === 'seg') eachLv(walk, wantedLvs(context), filler.addLv)
  else eachVg(walk, wantedVgs(context), filler.addVg)
  out.show(report)
  return walk.status
}

/** Visitors that add an object's rows to a report. */
export class Filler {
  constructor(
    private readonly walk: Walk,
    private readonly report: LvmReport,
    private readonly rows: Rows,
  ) {}

  readonly addLv = (lv: AnyLv, group: FoundVg): void => this.add(this.rows.ofLv(lv, group))

  readonly addPv = (pv: FoundPv): void => this.add(this.rows.ofPv(pv))

  readonly addVg = (group: FoundVg): void => {
    const { grain } = this.rows
    if (grain === 'vg') this.report.add(this.rows.ofVg(group))
    else if (grain === 'lv' || grain === 'seg') eachLvIn(this.walk, group, this.addLv)
    else eachPvOf(this.walk, group.pvs(), this.addPv)
  }

  private add(rows: readonly Row[]): void {
    for (const row of rows) this.report.add(row)
  }
}
