import type { Status } from '../base/status.ts'
import { caption, type Description } from '../display/description.ts'
import { pvFigures } from '../display/pv.ts'
import { describePvTotals, PvListing } from '../display/pv-listing.ts'
import { type PvRow, pvRow } from '../display/rows.ts'
import type { FoundPv } from '../metadata/scan/found-pv.ts'
import { scanToCache } from './pvscan/cache.ts'
import type { Context, Handlers } from './support/context.ts'
import { Display } from './support/display.ts'
import { eachPv } from './support/each-pv.ts'
import { wantedPvs } from './support/names.ts'
import { Walk } from './support/walk.ts'

export const handlers: Handlers<'pvscan'> = { list, cache: scanToCache }

async function list(context: Context): Promise<Status> {
  const isWanted = narrowing(context)
  const walk = await Walk.begin(context, { exported: true })
  const display = new Display(walk)
  const describe = await describer(walk)
  const rows: PvRow[] = []
  await eachPv(walk, wantedPvs(context), pv => {
    if (!isWanted(pv)) return
    const row = pvRow(display.scope, pv)
    rows.push(row)
    display.notice(describe(row))
  })
  display.notice(describePvTotals(rows))
  return walk.status
}

function narrowing({ invocation: { options }, out }: Context): (pv: FoundPv) => boolean {
  const [exported, orphans] = [options.has('exported'), options.has('novolumegroup')]
  if (!exported && !orphans) return () => true
  out.warn(`Only PVs ${exported ? 'of exported VGs' : 'that are in no VG'} are listed and counted.`)
  return ({ member }) => (member ? exported && member.flags.has('EXPORTED') : orphans)
}

async function describer({ context, inventory }: Walk): Promise<(row: PvRow) => Description> {
  const { invocation, machine } = context
  const { options } = invocation
  if (options.has('short')) return row => caption(pvFigures(row).name)
  const listing = new PvListing(inventory, options.has('uuid'))
  if (!options.has('allpvs')) return row => listing.withSizes(row)

  // The scan has left the devices file aside.
  const { listed, usable } = await machine.devices(context.filters())
  const ids = listed && new Map(usable.map(({ name, id }) => [name, id]))
  return row => listing.withDeviceId(row, ids)
}
