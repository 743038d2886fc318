import { groupBy } from '../base/group-by.ts'
import { SyntaxFault } from '../base/syntax-fault.ts'
import type { Section } from '../config/syntax/section.ts'
import { numberOf, textOf } from '../lvmetad/protocol/message.ts'
import type { Device, DeviceNumber } from '../machine/machine.ts'
import { count } from '../metadata/model/entries.ts'
import { VolumeGroup } from '../metadata/model/volume-group.ts'
import type { DeviceRecord } from '../metadata/scan/read-devices.ts'
import type { Client } from './client.ts'
import { Unavailable } from './connection.ts'
import { decodeDevice, decodePv, encodeDevice, hasTextSizes } from './pvmeta.ts'

export interface Question {
  readonly token: string
  /** The devices to report on, given the numbers of those that the daemon knows as PVs. */
  devices(pvs: readonly DeviceNumber[]): Promise<readonly Device[]>
  /** Whether the report tells how full metadata areas are, which a cache filled by lvm2 does not know. */
  readonly needsTextSizes: boolean
}

/** What a scan of the devices would find, or undefined where the daemon cannot tell exactly that. */
export async function readCache(client: Client, question: Question): Promise<DeviceRecord[] | undefined> {
  try {
    return await readRecords(client, question)
  } catch (error) {
    throw error instanceof SyntaxFault ? new Unavailable(error.summary) : error
  }
}

async function readRecords(client: Client, question: Question): Promise<DeviceRecord[] | undefined> {
  const list = await client.request('pv_list', question.token)
  const pvs = list.section('physical_volumes')
  if (!pvs) throw list.fault('there is no list of PVs')
  const byVg = groupBy(pvs.sections(), pv => textOf(pv, 'vgid'))

  const byDevice = new Map<number, { pvmeta: Section; vg: VolumeGroup | undefined }>()
  for (const [id, members] of byVg) {
    const vg = id === undefined ? undefined : await lookUp(client, question.token, id, members)
    if (id !== undefined && (!vg || (question.needsTextSizes && !members.every(hasTextSizes)))) return undefined
    for (const pvmeta of members) byDevice.set(count(pvmeta, 'device'), { pvmeta, vg })
  }
  const devices = await question.devices(Array.from(byDevice.keys(), decodeDevice))
  return devices.map(device => {
    const cached = device.number && byDevice.get(encodeDevice(device.number))
    return cached ? decodePv(cached.pvmeta, device, cached.vg) : { device, label: undefined, areas: [] }
  })
}

/** Undefined if the VG is being changed, has changed since its PVs were listed, or differs from one PV to another. */
async function lookUp(client: Client, token: string, uuid: string, listed: readonly Section[]) {
  const reply = await client.request('vg_lookup', token, { uuid }, 'unknown')
  const [name, metadata] = [textOf(reply, 'name'), reply.section('metadata')]
  if (name === undefined || !metadata || reply.get('vg_invalid') || metadata.get('outdated_pvs')) return undefined
  const vg = new VolumeGroup(metadata, metadata, name)
  const present = new Set(vg.pvs.filter(pv => pv.section.get('device') !== undefined).map(pv => pv.id))
  const isSameSet = present.size === listed.length && listed.every(pv => present.has(textOf(pv, 'id') ?? ''))
  return isSameSet && checksumsOn(listed).size <= 1 ? vg : undefined
}

function checksumsOn(pvs: readonly Section[]): Set<number> {
  const areas = pvs.flatMap(pv => pv.sections()).filter(area => numberOf(area, 'ignore') === 0)
  return new Set(areas.flatMap(area => numberOf(area, 'text_checksum') || []))
}
