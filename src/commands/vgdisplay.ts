import { Failure } from '../base/failure.ts'
import { Status } from '../base/status.ts'
import { vgRecord } from '../display/colon.ts'
import { type Description, list, title } from '../display/description.ts'
import { describeLv } from '../display/lv/paragraph.ts'
import { describePvBriefly } from '../display/pv.ts'
import { lvRow, pvRow, type VgRow, vgRow } from '../display/rows.ts'
import { describeVg, describeVgBriefly } from '../display/vg.ts'
import type { FoundVg } from '../metadata/scan/found-vg.ts'
import type { Context, Handlers } from './support/context.ts'
import { Display } from './support/display.ts'
import { chooseLvs, isLiving } from './support/each-lv.ts'
import { eachVg } from './support/each-vg.ts'
import { wantedVgs } from './support/names.ts'
import { selects } from './support/selector.ts'
import { Walk } from './support/walk.ts'
import { handlers as vgs } from './vgs.ts'

export const handlers: Handlers<'vgdisplay'> = {
  long: context => displayVgs(context, context.invocation.options.has('short') ? describeVgBriefly : undefined),
  colon: context => displayVgs(context, vgRecord),
  columns: vgs.report,
}

async function displayVgs(context: Context, oneLine: ((row: VgRow) => Description) | undefined): Promise<Status> {
  const { options, positionals } = context.invocation
  const onlyActive = options.has('activevolumegroups')
  if (onlyActive && positionals.length > 0)
    throw new Failure('-A chooses the volume groups itself, so none may be named with it.', Status.usage)

  const walk = await Walk.begin(context, { exported: true })
  const display = new Display(walk)
  const show = (group: FoundVg): void => {
    if (onlyActive && !group.vg.lvs.some(lv => lv.visible && walk.live.isActive(lv))) return
    const row = vgRow(display.scope, group)
    if (oneLine && !display.isJson) display.show(oneLine(row))
    else display.show([describeVg(row), options.has('verbose') && describeContents(context, row)])
  }
  eachVg(walk, wantedVgs(context), show, selects(walk, 'vg'))
  return display.finish('vg')
}

function describeContents(context: Context, row: VgRow): Description {
  const pvs = row.group.pvs().map(pv => describePvBriefly(pvRow(row.scope, pv)))
  return [list('lv', describeLvs(context, row)), title('Physical volumes'), list('pv', pvs)]
}

/** One at a time, as a VG may have very many. */
function* describeLvs(context: Context, { scope, group }: VgRow): Generator<Description> {
  for (const lv of chooseLvs(context, group.vg)) if (isLiving(lv)) yield describeLv(lvRow(scope, group, lv))
}
