import type { Device, ListedDevice } from '../machine.ts'
import { comparableId, idsOf } from './device-ids.ts'
import type { DevicesFileEntry } from './devices-file.ts'
import type { Inventory } from './inventory.ts'
import type { DeviceKey, KernelDevice } from './kernel-devices.ts'
import type { MappedDevices } from './mapped.ts'

/** The devices that `--devices` or the devices file lets in, with the ID that each is listed by. */
export interface Admission {
  readonly admitted: ReadonlyMap<DeviceKey, Device['id']>
  /** Why any other device is left out. */
  readonly refusal: string
  readonly warnings: readonly string[]
  readonly listed?: readonly ListedDevice[]
}

export function admitListed({ nodes }: Inventory, paths: readonly string[]): Admission {
  const admitted = new Map<DeviceKey, undefined>()
  const warnings: string[] = []
  for (const path of paths) {
    const key = nodes.resolve(path)
    if (key === undefined) warnings.push(`--devices names ${path}, which is no block device here.`)
    else admitted.set(key, undefined)
  }
  return { admitted, warnings, refusal: 'device is not among those given to --devices' }
}

export interface Lookup {
  readonly inventory: Inventory
  readonly mapped: MappedDevices
  readonly searchForRenamed: boolean
  nameOf(device: KernelDevice): string | undefined
  /** Undefined for a device that holds no PV or must not be read. */
  pvIdOf(device: KernelDevice): Promise<string | undefined>
}

export async function admitEntries(entries: readonly DevicesFileEntry[], lookup: Lookup): Promise<Admission> {
  const finder = new EntryFinder(lookup)
  const admitted = new Map<DeviceKey, Device['id']>()
  const warnings: string[] = []
  const found = await Promise.all(entries.map(async one => [one, await finder.find(one)] as const))
  for (const [entry, device] of found) {
    const { idType: type, idName = '', pvId, deviceName = 'no device' } = entry
    if (device)
      admitted.set(device.key, { type, name: type === 'devname' ? (lookup.nameOf(device) ?? idName) : idName })
    else if (pvId)
      warnings.push(`The devices file lists PV ${pvId} (${type} ${idName}, last on ${deviceName}): not found.`)
  }
  const listed = found.map(([entry, device]) => ({ entry, name: device && lookup.nameOf(device) }))
  return { admitted, warnings, listed, refusal: 'device is not in the devices file' }
}

class EntryFinder {
  private readonly byKey: ReadonlyMap<DeviceKey | undefined, KernelDevice>
  private readonly byIdOfType = new Map<string, ReadonlyMap<string, KernelDevice>>()
  private byPvId: Promise<ReadonlyMap<string | undefined, KernelDevice>> | undefined

  constructor(private readonly lookup: Lookup) {
    this.byKey = new Map(lookup.inventory.devices.map(device => [device.key, device]))
  }

  async find(entry: DevicesFileEntry): Promise<KernelDevice | undefined> {
    if (entry.idName === undefined) return undefined
    if (entry.idType === 'devname') return this.findByName(entry.idName, entry.pvId)
    const device = this.byId(entry.idType).get(`${entry.partition} ${comparableId(entry.idName)}`)
    if (device || !entry.deviceName || !entry.pvId) return device
    // A capture may lack the part of sysfs that holds the ID. Then the last name and the PV's own ID must do.
    const last = this.at(entry.deviceName)
    const showsNoId = last !== undefined && this.idsOf(last, entry.idType).length === 0
    return showsNoId && (await this.lookup.pvIdOf(last)) === entry.pvId ? last : undefined
  }

  /** Device names change between boots, so the PV's ID has the last word. */
  private async findByName(path: string, pvId: string | undefined): Promise<KernelDevice | undefined> {
    const named = this.at(path)
    if (!pvId || (named && (await this.lookup.pvIdOf(named)) === pvId)) return named
    if (!this.lookup.searchForRenamed) return undefined
    this.byPvId ??= this.readAllPvIds()
    return (await this.byPvId).get(pvId)
  }

  private async readAllPvIds(): Promise<Map<string | undefined, KernelDevice>> {
    const lastFirst = this.lookup.inventory.devices.toReversed()
    return new Map(
      await Promise.all(lastFirst.map(async device => [await this.lookup.pvIdOf(device), device] as const)),
    )
  }

  private at(path: string): KernelDevice | undefined {
    return this.byKey.get(this.lookup.inventory.nodes.resolve(path))
  }

  private byId(type: string): ReadonlyMap<string, KernelDevice> {
    const index =
      this.byIdOfType.get(type) ??
      new Map(
        this.lookup.inventory.devices
          .toReversed()
          .flatMap(device =>
            this.idsOf(device, type).map(id => [`${device.partOf?.number ?? 0} ${id}`, device] as const),
          ),
      )
    this.byIdOfType.set(type, index)
    return index
  }

  private idsOf(device: KernelDevice, type: string): string[] {
    const { inventory, mapped } = this.lookup
    return idsOf({ files: inventory.files, device, mappedUuid: () => mapped.uuidOf(device) }, type)
  }
}
