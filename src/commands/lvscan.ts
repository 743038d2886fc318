import type { Status } from '../base/status.ts'
import { type Description, sentence, size } from '../display/description.ts'
import { isInService } from '../display/lv/availability.ts'
import { nominalPath } from '../display/rows.ts'
import type { LogicalVolume } from '../metadata/model/logical-volume.ts'
import type { Scope } from '../report/fields/row.ts'
import type { Context, Handlers } from './support/context.ts'
import { Display } from './support/display.ts'
import { eachLv, isLiving } from './support/each-lv.ts'
import { wantedLvs } from './support/names.ts'
import { Walk } from './support/walk.ts'

// Under --cache, the scan itself refills lvmetad.
export const handlers: Handlers<'lvscan'> = { list, cache: list }

async function list(context: Context): Promise<Status> {
  const walk = await Walk.begin(context)
  const display = new Display(walk)
  eachLv(walk, wantedLvs(context), lv => display.notice(isLiving(lv) && summarise(display.scope, lv)))
  return walk.status
}

function summarise(scope: Scope, lv: LogicalVolume): Description {
  const state = isInService(scope.live, lv) ? 'ACTIVE' : 'inactive'
  const role = lv.userAs('snapshot-origin') ? 'Original' : lv.snapshot ? 'Snapshot' : ''
  const start = `${state.padEnd(8)} ${role.padEnd(8)} '${nominalPath(scope, lv)}'`
  return sentence({ size: size(lv.size) }, text => `${start} [${text}] ${lv.allocationPolicy}`)
}
