import { Failure } from '../../base/failure.ts'
import { SyntaxFault } from '../../base/syntax-fault.ts'
import type { Device } from '../../machine/machine.ts'
import { findLabel, LABEL_SEARCH_BYTES, type Label, type Region } from '../disk/label.ts'
import { CutOff, type Ring, readRing } from '../disk/ring.ts'
import type { VolumeGroup } from '../model/volume-group.ts'
import type { Problem } from './problem.ts'
import type { VgCache } from './vg-cache.ts'

/** What one device says of itself. */
export interface DeviceRecord {
  readonly device: Device
  /** Undefined if the device is no PV. */
  readonly label: Label | undefined
  readonly areas: readonly MetadataArea[]
  /** Why no label could be trusted, where there may have been one. */
  readonly problem?: Problem
}

export interface PvRecord extends DeviceRecord {
  readonly label: Label
}

export const isPv = (record: DeviceRecord): record is PvRecord => record.label !== undefined

/** The version in each metadata area that has one. */
export const copiesIn = (records: readonly DeviceRecord[]): VolumeGroup[] =>
  records.flatMap(record => record.areas.flatMap(area => area.vg ?? []))

export interface MetadataArea {
  readonly region: Region
  /** Undefined if its header is damaged. */
  readonly ring: Ring | undefined
  /** The version committed here; undefined if the area is empty, ignored or damaged. */
  readonly vg: VolumeGroup | undefined
  readonly problem?: Problem
}

/** Enough for slow devices to answer side by side, and few enough to bound the texts held at once. */
const DEVICES_AT_ONCE = 64
const MAX_AREAS = 2
const MAX_ATTEMPTS = 50

export async function readDevices(devices: readonly Device[], cache: VgCache): Promise<DeviceRecord[]> {
  const records: DeviceRecord[] = new Array(devices.length)
  const queue = devices.entries()
  const work = async (): Promise<void> => {
    for (const [index, device] of queue) records[index] = await readDevice(device, cache)
  }
  await Promise.all(Array.from({ length: Math.min(DEVICES_AT_ONCE, devices.length) }, work))
  return records
}

/** Never throws a Failure: what is wrong with a device stays in its record. */
export async function readDevice(device: Device, cache: VgCache): Promise<DeviceRecord> {
  const unlabelled = (kind: Problem['kind'], message: string): DeviceRecord => ({
    device,
    label: undefined,
    areas: [],
    problem: { kind, device, message },
  })
  try {
    const { label, fault } = findLabel(await device.source.read(0, LABEL_SEARCH_BYTES))
    if (fault) return unlabelled('bad-label', `${device.name} is not read as a PV: ${fault}.`)
    const areas: MetadataArea[] = []
    for (const region of label?.metadataAreas.slice(0, MAX_AREAS) ?? [])
      areas.push(await readSettledArea(device, region, cache))
    return { device, label, areas }
  } catch (error) {
    if (!(error instanceof Failure)) throw error
    return unlabelled('unreadable-device', error.message)
  }
}

/** No lock is held, so a commit can overwrite what is being read. Only a fault that stays put is damage. */
async function readSettledArea(device: Device, region: Region, cache: VgCache): Promise<MetadataArea> {
  let area = await readArea(device, region, cache)
  for (let attempt = 1; area.problem && attempt < MAX_ATTEMPTS; attempt++) {
    const before = area.ring?.committed?.checksum
    device.source.forget?.()
    area = await readArea(device, region, cache)
    if (area.ring?.committed?.checksum === before) break
  }
  return area
}

async function readArea(device: Device, region: Region, cache: VgCache): Promise<MetadataArea> {
  let ring: Ring | undefined
  try {
    ring = await readRing(device.source, Number(region.offset))
    if (ring.ignored || !ring.committed) return { region, ring, vg: undefined }
    return { region, ring, vg: await cache.read(device, ring, ring.committed) }
  } catch (error) {
    if (!(error instanceof Failure)) throw error
    const kind = error instanceof CutOff ? 'area-cut-off' : ring ? 'bad-area-text' : 'bad-area-header'
    const cause = error instanceof SyntaxFault ? error.summary : error.message.replace(/\.$/, '')
    const message = `${device.name}: cannot use the metadata area at byte ${region.offset}: ${cause}.`
    return { region, ring, vg: undefined, problem: { kind, device, message } }
  }
}
