import { setTimeout as sleep } from 'node:timers/promises'
import { numberOf, textOf } from '../lvmetad/protocol/message.ts'
import { UPDATING } from '../lvmetad/protocol/names.ts'
import type { DeviceNumber } from '../machine/machine.ts'
import type { Inventory } from '../metadata/scan/inventory.ts'
import { newestCopy } from '../metadata/scan/newest-copy.ts'
import { type DeviceRecord, isPv } from '../metadata/scan/read-devices.ts'
import { type Client, disabled, Overtaken } from './client.ts'
import { type Disks, enabledState, fill, isOwnToken, vgFields } from './fill.ts'
import { encodeDevice, encodePv } from './pvmeta.ts'
import { isSoundRecord } from './soundness.ts'

/** What a device now holds. It has no record if it has gone or is filtered out. */
export interface DeviceEvent {
  readonly number: DeviceNumber
  readonly record: DeviceRecord | undefined
}

/** A VG, and those of its PVs that have not arrived. */
export interface Attendance {
  readonly vgName: string
  readonly absent: readonly string[]
}

const POLL_MILLISECONDS = 50

/** Fills the cache afresh, after any other command that is at it. */
export const refill = (client: Client, disks: Disks): Promise<Inventory> => inTurn(client, () => fill(client, disks))

/** Tells the daemon of one device. Gives the UUID of the VG that the daemon then has it in. */
export function announce(client: Client, disks: Disks, event: DeviceEvent): Promise<string | undefined> {
  return inTurn(client, async () => {
    const token = await currentToken(client, disks)
    const { record } = event
    const pv = record && isPv(record) ? record : undefined
    const vg = pv && newestCopy(pv)
    const reply = pv
      ? await client.request('pv_found', token, { pvmeta: encodePv(pv, event.number), ...vgFields(vg) }, 'failed')
      : await client.request('pv_gone', token, { device: encodeDevice(event.number) }, 'unknown')
    if (textOf(reply, 'response') === 'failed') throw disabled((await client.state()).disabled ?? 'by a refused PV')

    // Only a whole scan can tell whether the VG has moved on or the disks disagree.
    const isSurprise = (vg && numberOf(reply, 'seqno_before') !== vg.seqno) || (record && !isSoundRecord(record))
    if (isSurprise && token === disks.token) await fill(client, disks)
    return textOf(reply, 'status') === 'orphan' ? undefined : textOf(reply, 'vgid')
  })
}

/** The name of the VG in which the daemon has a device's PV. */
export function vgNameOn(client: Client, disks: Disks, number: DeviceNumber): Promise<string | undefined> {
  return inTurn(client, async () => {
    const token = await currentToken(client, disks)
    const reply = await client.request('pv_lookup', token, { device: encodeDevice(number) }, 'unknown')
    return textOf(reply.section('physical_volume'), 'vgname')
  })
}

export function attendanceOf(client: Client, disks: Disks, uuid: string): Promise<Attendance | undefined> {
  return inTurn(client, async () => {
    const reply = await client.request('vg_lookup', await currentToken(client, disks), { uuid }, 'unknown')
    const vgName = textOf(reply, 'name')
    const pvs = reply.section('metadata')?.section('physical_volumes')?.sections()
    if (vgName === undefined || !pvs) return undefined
    return { vgName, absent: pvs.flatMap(pv => (pv.get('device') === undefined ? (textOf(pv, 'id') ?? '') : [])) }
  })
}

/** The token to speak with. An empty cache, or one of other devices, is filled first. */
async function currentToken(client: Client, disks: Disks): Promise<string> {
  let { token } = await enabledState(client, disks)
  if (!isOwnToken(token, disks) && token !== UPDATING) {
    await fill(client, disks)
    token = (await enabledState(client, disks)).token
  }
  if (!isOwnToken(token, disks)) throw new Overtaken()
  return token
}

/** Tries until no other command is in the way, for as long as an update may take and a little more. */
async function inTurn<T>(client: Client, attempt: () => Promise<T>): Promise<T> {
  const deadline = performance.now() + (client.options.waitSeconds + 1) * 1000
  for (;;) {
    try {
      return await attempt()
    } catch (error) {
      if (!(error instanceof Overtaken) || performance.now() > deadline) throw error
      await sleep(POLL_MILLISECONDS)
    }
  }
}
