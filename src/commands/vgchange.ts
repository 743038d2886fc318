import { Failure } from '../base/failure.ts'
import { Status } from '../base/status.ts'
import type { FoundVg } from '../metadata/scan/found-vg.ts'
import { assertMayActivate, autoactivate } from './support/autoactivate.ts'
import type { Context, Handlers } from './support/context.ts'
import { eachVg } from './support/each-vg.ts'
import { wantedVgs } from './support/names.ts'
import { selects } from './support/selector.ts'
import { vgSubject, Walk } from './support/walk.ts'

export const handlers: Handlers<'vgchange'> = { activate }

async function activate(context: Context): Promise<Status> {
  const { settings, out } = context
  assertMayActivate(context)
  const onEvent = isForEvent(context)
  if (onEvent && !settings.get('global/event_activation')) {
    out.verbose('Nothing is activated for an event, as global/event_activation is off.')
    return Status.ok
  }

  const wanted = wantedVgs(context)
  const walk = await Walk.begin(context)
  const groups: FoundVg[] = []
  eachVg(walk, wanted, group => void groups.push(group), selects(walk, 'vg'))
  for (const group of groups) {
    out.about(vgSubject(group.vg))
    // Another event comes with the last PV. Until then, a RAID LV would start degraded for no reason.
    if (onEvent && group.pvs().some(pv => pv.name === undefined)) out.print(`VG ${group.vg.name} is incomplete.`)
    else walk.note(await autoactivate(context, group))
  }
  out.about(undefined)
  return walk.status
}

function isForEvent({ invocation }: Context): boolean {
  const cause = invocation.options.last('autoactivation')
  if (cause === undefined || cause === 'event') return cause === 'event'
  throw new Failure(`--autoactivation takes "event", not "${cause}".`, Status.usage)
}
