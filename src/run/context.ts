import { once } from '../base/once.ts'
import type { Context } from '../commands/support/context.ts'
import { usesMapper } from '../commands/support/modes.ts'
import { Live } from '../live/live.ts'
import { deviceFilters } from '../machine/device-filters.ts'
import type { DeviceMapper } from '../machine/device-mapper.ts'
import { inactiveMapper } from '../machine/mapper/mapper.ts'
import type { VgCache } from '../metadata/scan/vg-cache.ts'
import { takeInventory } from './inventory.ts'

type Given = Pick<Context, 'invocation' | 'env' | 'out' | 'settings' | 'machine'>

const EVERY_DEVICE = { only: undefined, devicesFile: undefined }

export function newContext(given: Given, cache: VgCache): Context {
  const { invocation, out, settings, machine } = given
  const { options } = invocation
  const context: Context = {
    ...given,
    filters: once(() =>
      deviceFilters(settings, { devices: options.all('devices'), devicesfile: options.last('devicesfile') }),
    ),
    devices: once(async () => {
      const filters = context.filters()
      const devices = await machine.devices(options.has('allpvs') ? { ...filters, ...EVERY_DEVICE } : filters)
      for (const warning of devices.warnings) out.warn(warning)
      return devices
    }),
    inventory: once(() => takeInventory(context, cache)),
    mapper: once(() => chooseMapper(given)),
    live: once(() => openLive(context)),
  }
  return context
}

async function openLive(context: Context): Promise<Live> {
  const live = new Live(context.mapper())
  if (!context.invocation.options.has('ondisk')) return live
  const { readUsage, storedUsage } = await import('../ondisk/usage.ts')
  const readings = await readUsage((await context.inventory()).groups, live)
  return new Live(
    context.mapper(),
    storedUsage(readings, message => context.out.warn(message)),
  )
}

/** The context itself, unless `--seqno` asks for an earlier time. */
export async function atChosenTime(context: Context): Promise<Context> {
  const seqno = context.invocation.options.last('seqno')
  return seqno === undefined ? context : (await import('./past.ts')).pastContext(context, Number(seqno))
}

function chooseMapper(given: Given): DeviceMapper {
  if (usesMapper(given)) return given.machine.mapper
  if (!given.invocation.options.has('readonly'))
    given.out.warnOutsideLog('Device-mapper is not consulted, so what is active is unknown.')
  return inactiveMapper
}
