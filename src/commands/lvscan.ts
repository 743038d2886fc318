import type { Status } from '../base/status.ts'
import { type Description, sentence, size } from '../display/description.ts'
import { isInService } from '../display/lv/snapshots.ts'
import { nominalPath } from '../display/rows.ts'
import type { LogicalVolume } from '../metadata/model/logical-volume.ts'
import type { Scope } from '../report/fields/row.ts'
import type { Context, Handlers } from './support/context.ts'
import { Display } from './support/display.ts'
import { eachLv, isLiving } from './support/each-lv.ts'
import { wantedLvs } from './support/names.ts'
import { refreshCache } from './support/refresh-cache.ts'
import { Walk } from './support/walk.ts'

export const handlers: Handlers<'lvscan'> = { list, cache: context => refreshCache(context, findNamed) }

async function list(context: Context): Promise<Status> {
  const walk = await Walk.begin(context)
  const display = new Display(walk)
  eachLv(walk, wantedLvs(context), lv => display.notice(isLiving(lv) && summarise(display.scope, lv)))
  return walk.status
}

async function findNamed(context: Context): Promise<Status> {
  const walk = await Walk.begin(context)
  eachLv(walk, wantedLvs(context), () => undefined)
  return walk.status
}

function summarise(scope: Scope, lv: LogicalVolume): Description {
  const state = isInService(scope.live, lv) ? 'ACTIVE' : 'inactive'
  const role = lv.userAs('snapshot-origin') ? 'Original' : lv.snapshot ? 'Snapshot' : ''
  const start = `${state.padEnd(8)} ${role.padEnd(8)} '${nominalPath(scope, lv)}'`
  return sentence({ size: size(lv.size) }, text => `${start} [${text}] ${lv.allocationPolicy}`)
}
