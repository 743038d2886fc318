import type { Status } from '../base/status.ts'
import { pvRecord } from '../display/colon.ts'
import type { Description } from '../display/description.ts'
import { describePv, describePvCapacity, describePvMap, remarkOnPv } from '../display/pv.ts'
import { type PvRow, pvRow } from '../display/rows.ts'
import type { FoundPv } from '../metadata/scan/found-pv.ts'
import { handlers as pvs } from './pvs.ts'
import type { Context, Handlers } from './support/context.ts'
import { Display } from './support/display.ts'
import { eachPv } from './support/each-pv.ts'
import { wantedPvs } from './support/names.ts'
import { selects } from './support/selector.ts'
import { Walk } from './support/walk.ts'

export const handlers: Handlers<'pvdisplay'> = {
  long: context => displayPvs(context, describePv),
  colon: context => displayPvs(context, pvRecord),
  columns: pvs.report,
}

async function displayPvs(context: Context, describe: (row: PvRow) => Description): Promise<Status> {
  const { options } = context.invocation
  const walk = await Walk.begin(context, { exported: true })
  const display = new Display(walk)
  const show = (pv: FoundPv): void => {
    const row = pvRow(display.scope, pv)
    const map = options.has('maps') && describePvMap(row)
    if (display.isJson) display.show([describePv(row), map])
    else if (options.has('short')) display.show(describePvCapacity(row))
    else {
      display.notice(remarkOnPv(row))
      display.show([describe(row), map])
    }
  }
  await eachPv(walk, wantedPvs(context), show, selects(walk, 'pv'))
  return display.finish('pv')
}
