import { type Attendance, announce, attendanceOf, refill, vgNameOn } from '../../lvmetad-client/announce.ts'
import type { Inventory } from '../../metadata/scan/inventory.ts'
import type { Context } from '../support/context.ts'
import { withDaemon } from '../support/lvmetad.ts'
import { type NamedDevice, scanAfresh } from './devices.ts'

// Each gives undefined, after a warning, if the daemon fails.

export const refillDaemon = (context: Context): Promise<Inventory | undefined> =>
  withDaemon(context, () => scanAfresh(context), refill)

/** What the daemon knows of a device's VG. It may know of PVs that never had an event. */
export interface News {
  /** How far the VG is from complete, if the device has come and that was asked. */
  readonly attendance: Attendance | undefined
  /** The VG that has lost a PV, if the device has gone. */
  readonly leftVg: string | undefined
}

export function tellDaemon(
  context: Context,
  devices: readonly NamedDevice[],
  checks: boolean,
): Promise<Map<NamedDevice, News> | undefined> {
  const scan = (): Promise<Inventory> => scanAfresh(context)
  return withDaemon(context, scan, async (client, disks) => {
    const news = new Map<NamedDevice, News>()
    for (const device of devices) {
      const { number, record } = device
      if (!number) continue
      const leftVg = record?.label ? undefined : await vgNameOn(client, disks, number)
      const vgId = await announce(client, disks, { number, record })
      const attendance = checks && vgId !== undefined ? await attendanceOf(client, disks, vgId) : undefined
      news.set(device, { attendance, leftVg })
    }
    return news
  })
}
