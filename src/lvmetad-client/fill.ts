import { toTree } from '../config/syntax/tree.ts'
import type { Fields } from '../lvmetad/protocol/message.ts'
import { UPDATING } from '../lvmetad/protocol/names.ts'
import type { VolumeGroup } from '../metadata/model/volume-group.ts'
import type { Inventory } from '../metadata/scan/inventory.ts'
import { newestCopy } from '../metadata/scan/newest-copy.ts'
import { isPv } from '../metadata/scan/read-devices.ts'
import { type Client, type DaemonState, disabled } from './client.ts'
import { encodePv } from './pvmeta.ts'
import { isSoundInventory } from './soundness.ts'
import { unsoundToken } from './token.ts'

/** The disks behind a cache. */
export interface Disks {
  readonly token: string
  scan(): Promise<Inventory>
}

export const vgFields = (vg: VolumeGroup | undefined): Fields =>
  vg ? { vgname: vg.name, metadata: toTree(vg.section) } : {}

export const isOwnToken = (token: string, disks: Disks): boolean =>
  token === disks.token || token === unsoundToken(disks.token)

/** Throws if the daemon is disabled. Duplicates among another set of devices say nothing about these. */
export async function enabledState(client: Client, disks: Disks): Promise<DaemonState> {
  const state = await client.state()
  const isExcused = state.disabled === 'DUPLICATES' && !isOwnToken(state.token, disks)
  if (state.disabled !== undefined && !isExcused) throw disabled(state.disabled)
  return state
}

/** Replaces all that the daemon holds with what a scan finds. Throws `Overtaken` if another command is at it. */
export async function fill(client: Client, disks: Disks): Promise<Inventory> {
  // The scan comes second, so that a change which it misses has to wait, and is then applied on top.
  await client.request('token_update', UPDATING)
  const inventory = await disks.scan()
  await client.request('pv_clear_all', UPDATING)
  await sendPvs(client, inventory)
  const hasDuplicates = inventory.duplicates.length > 0
  await client.request('set_global_info', UPDATING, {
    global_invalid: 0,
    global_disable: Number(hasDuplicates),
    disable_reason: hasDuplicates ? 'DUPLICATES' : undefined,
  })
  await client.request('token_update', isSoundInventory(inventory) ? disks.token : unsoundToken(disks.token))
  return inventory
}

async function sendPvs(client: Client, { records, duplicates }: Inventory): Promise<void> {
  const passedOver = new Set(duplicates.map(pv => pv.device))
  // Each text goes once, or a VG of n PVs would cost n times n.
  const sent = new Set<VolumeGroup | undefined>()
  for (const record of records.filter(isPv)) {
    const { number } = record.device
    if (!number || passedOver.has(record.device)) continue
    const vg = newestCopy(record)
    const text = sent.has(vg) ? {} : vgFields(vg)
    await client.request('pv_found', UPDATING, { pvmeta: encodePv(record, number), ...text })
    sent.add(vg)
  }
}
