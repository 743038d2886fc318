import type { Status } from '../base/status.ts'
import { historicalLvRecord, lvRecord } from '../display/colon.ts'
import type { Description } from '../display/description.ts'
import { describeHistoricalLv } from '../display/lv/historical.ts'
import { describeLv } from '../display/lv/paragraph.ts'
import { lvRow } from '../display/rows.ts'
import { describeLvMap } from '../display/segments/index.ts'
import type { FoundVg } from '../metadata/scan/found-vg.ts'
import { handlers as lvs } from './lvs.ts'
import type { Context, Handlers } from './support/context.ts'
import { Display } from './support/display.ts'
import { type AnyLv, eachLv, isLiving } from './support/each-lv.ts'
import { wantedLvs } from './support/names.ts'
import { selects } from './support/selector.ts'
import { Walk } from './support/walk.ts'

export const handlers: Handlers<'lvdisplay'> = { long: displayLvs, colon: displayLvs, columns: lvs.report }

async function displayLvs(context: Context): Promise<Status> {
  const { options, form } = context.invocation
  const walk = await Walk.begin(context)
  const display = new Display(walk)
  const { scope } = display
  const asRecord = form === 'colon' && !display.isJson
  const withMap = options.has('maps')

  const describe = (lv: AnyLv, group: FoundVg): Description => {
    if (!isLiving(lv)) return asRecord ? historicalLvRecord(scope, lv) : describeHistoricalLv(scope, lv)
    const row = lvRow(scope, group, lv)
    return asRecord ? lvRecord(row) : [describeLv(row), withMap && describeLvMap(row)]
  }
  const show = (lv: AnyLv, group: FoundVg): void => {
    // Unlike lvs, it shows no internal LV without --all, even one that is named.
    if (!isLiving(lv) || lv.visible || options.has('all')) display.show(describe(lv, group))
  }
  eachLv(walk, wantedLvs(context), show, selects(walk, 'lv'))
  return display.finish('lv')
}
