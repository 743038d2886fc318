import { type Attendance, announce, attendanceOf, refill } from '../../lvmetad-client/announce.ts'
import type { Inventory } from '../../metadata/scan/inventory.ts'
import type { Context } from '../support/context.ts'
import { withDaemon } from '../support/lvmetad.ts'
import { type NamedDevice, scanAfresh } from './devices.ts'

// Each gives undefined, after a warning, if the daemon fails.

export const refillDaemon = (context: Context): Promise<Inventory | undefined> =>
  withDaemon(context, () => scanAfresh(context), refill)

/** With `checks`, also learns how far each device's VG is from complete. */
export function tellDaemon(context: Context, devices: readonly NamedDevice[], checks: boolean) {
  const scan = (): Promise<Inventory> => scanAfresh(context)
  return withDaemon(context, scan, async (client, disks) => {
    const attendances = new Map<NamedDevice, Attendance | undefined>()
    for (const device of devices) {
      const { number, record } = device
      const vgId = number && (await announce(client, disks, { number, record }))
      if (checks && vgId !== undefined) attendances.set(device, await attendanceOf(client, disks, vgId))
    }
    return attendances
  })
}
