import { once } from '../base/once.ts'
import type { CommandName } from '../command-defs/invocation.ts'
import type { Context } from '../commands/support/context.ts'
import { withDaemon } from '../commands/support/lvmetad.ts'
import { isForeign } from '../commands/support/ownership.ts'
import { UPDATING } from '../lvmetad/protocol/names.ts'
import { refill } from '../lvmetad-client/announce.ts'
import { type Client, Overtaken } from '../lvmetad-client/client.ts'
import { type Disks, enabledState, fill } from '../lvmetad-client/fill.ts'
import { readCache } from '../lvmetad-client/read.ts'
import { unsoundToken } from '../lvmetad-client/token.ts'
import type { Device, DeviceNumber } from '../machine/machine.ts'
import { assemble, type Inventory } from '../metadata/scan/inventory.ts'

/** The commands that only list. Those that check, back up or activate must see the disks themselves. */
const LISTINGS: readonly CommandName[] = [
  'pvs',
  'vgs',
  'lvs',
  'fullreport',
  'pvdisplay',
  'vgdisplay',
  'lvdisplay',
  'pvscan',
  'vgscan',
  'lvscan',
]

/** The inventory from lvmetad where that is the same as a scan's, and else from the scan. */
export async function cachedInventory(context: Context, scanDisks: () => Promise<Inventory>): Promise<Inventory> {
  if (!mayUseCache(context)) return scanDisks()
  const scan = once(() => {
    context.out.verbose('Reading the disks, since lvmetad cannot answer for them.')
    return scanDisks()
  })
  const cached = await withDaemon(context, scan, async (client, disks) => {
    if (context.invocation.options.has('cache')) return refill(client, disks)
    try {
      return await consult(context, client, disks)
    } catch (error) {
      // A scan is quicker than waiting for another command's update.
      if (error instanceof Overtaken) return undefined
      throw error
    }
  })
  return cached ?? scan()
}

function mayUseCache({ invocation: { command, form, options } }: Context): boolean {
  if (!LISTINGS.includes(command) || (command === 'pvscan' && form === 'cache')) return false
  // Other hosts change foreign and shared VGs without telling the daemon, and a passing choice of devices is no
  // reason to refill it.
  const bypassing = ['foreign', 'shared', 'readonly', 'devices', 'devicesfile', 'allpvs', 'test'] as const
  return !bypassing.some(name => options.has(name))
}

async function consult(context: Context, client: Client, disks: Disks): Promise<Inventory | undefined> {
  const { token, invalid } = await enabledState(client, disks)
  if (token === UPDATING || token === unsoundToken(disks.token)) return undefined
  if (token !== disks.token || invalid) return fill(client, disks)
  const records = await readCache(client, {
    token,
    needsTextSizes: mayShowMetadataFree(context),
    devices: pvs => devicesFor(context, pvs),
  })
  // There are no duplicates to choose among, so it does not matter which devices hold active LVs.
  return records && assemble({ records, holdsActiveLv: () => false, isLocal: vg => !isForeign(vg, context) })
}

/** No device is read, unless those that are not PVs are wanted too. */
async function devicesFor(context: Context, pvs: readonly DeviceNumber[]): Promise<readonly Device[]> {
  const { command, options, positionals } = context.invocation
  const wantsOthers = options.has('all') || positionals.length > 0
  if (wantsOthers && (command.startsWith('pv') || command === 'fullreport')) return (await context.devices()).usable
  const paths = pvs.map(({ major, minor }) => `${major}:${minor}`)
  const { usable, warnings } = await context.machine.devices({ ...context.filters(), focus: { paths, trusted: true } })
  for (const warning of warnings) context.out.warn(warning)
  return usable
}

/** Errs towards yes, which costs only a scan. */
function mayShowMetadataFree({ invocation: { command, options }, settings }: Context): boolean {
  const asked = (['options', 'sort', 'select'] as const).flatMap(name => options.all(name))
  const configured = (['pvs', 'pvsegs', 'vgs', 'lvs', 'segs'] as const).flatMap(report =>
    (['cols', 'cols_verbose', 'sort'] as const).map(key => settings.get(`report/${report}_${key}`)),
  )
  return command === 'fullreport' || [...asked, ...configured].some(text => /mda_?free|all\b/i.test(text))
}
