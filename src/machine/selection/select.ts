import { HEAD_BYTES } from '../block-source.ts'
import type { Device, DeviceFilters, DeviceSet, Excluded } from '../machine.ts'
import { glimpseLabel } from '../signatures.ts'
import { type Admission, admitEntries, admitListed } from './admission.ts'
import { readDevicesFile } from './devices-file.ts'
import { Examiner } from './examiner.ts'
import type { Inventory } from './inventory.ts'
import { type DeviceKey, type KernelDevice, parseKey } from './kernel-devices.ts'
import { MappedDevices, UNSCANNED_LV } from './mapped.ts'
import { Naming, PathFilter } from './names.ts'
import { Unreadable, unreadableWarnings } from './unreadable.ts'

export const NOT_FOUND: Excluded = { excluded: 'device not found' }

const isDevice = (outcome: Device | Excluded): outcome is Device => !('excluded' in outcome)

/** Chooses and names the devices that lvm2 would scan. */
export function selectDevices(inventory: Inventory, filters: DeviceFilters): Promise<DeviceSet> {
  return new Selector(inventory, filters).select()
}

class Selector {
  private readonly mapped: MappedDevices
  private readonly examiner: Examiner
  private readonly naming: Naming
  private readonly pathFilters: readonly PathFilter[]

  constructor(
    private readonly inventory: Inventory,
    private readonly filters: DeviceFilters,
  ) {
    this.mapped = new MappedDevices(inventory)
    this.examiner = new Examiner(inventory, this.mapped, filters)
    this.naming = new Naming(inventory.nodes, filters.preferredNames)
    this.pathFilters = [
      new PathFilter('devices/global_filter', filters.globalFilter),
      new PathFilter('devices/filter', filters.filter),
    ].filter(filter => !filter.acceptsAll)
  }

  async select(): Promise<DeviceSet> {
    const keyOf = (path: string): DeviceKey | undefined => parseKey(path) ?? this.inventory.nodes.resolve(path)
    const focus = this.filters.focus && new Set(this.filters.focus.paths.map(keyOf))
    const devices = this.inventory.devices.filter(({ key }) => focus?.has(key) ?? true)
    const admission = await this.admission()
    const judged = await Promise.all(
      devices.map(async device => [device, await this.judge(device, admission)] as const),
    )
    const byKey = new Map<DeviceKey | undefined, Device | Excluded>(
      judged.map(([{ key, number }, outcome]) => [
        key,
        isDevice(outcome) ? outcome : { excluded: outcome.excluded, number },
      ]),
    )
    const unreadable = judged.flatMap(([device, outcome]) =>
      outcome instanceof Unreadable ? [[this.naming.best(device) ?? device.kernelName, outcome] as const] : [],
    )
    return {
      usable: [...byKey.values()].filter(isDevice),
      warnings: [...(admission?.warnings ?? []), ...unreadableWarnings(unreadable)],
      listed: admission?.listed,
      find: path => byKey.get(keyOf(path)) ?? NOT_FOUND,
    }
  }

  private async admission(): Promise<Admission | undefined> {
    const { inventory, mapped, filters } = this
    if (filters.only) return admitListed(inventory, filters.only)
    const entries = readDevicesFile(inventory.systemFiles, filters.devicesFile)
    if (!entries) return undefined
    const admission = await admitEntries(entries, {
      inventory,
      mapped,
      searchForRenamed: filters.searchForRenamed,
      nameOf: device => this.naming.best(device),
      pvIdOf: device => this.pvIdOf(device),
    })
    const idle = this.pathFilters.map(({ setting }) => `${setting} has no effect while a devices file is in use.`)
    return { ...admission, warnings: [...idle, ...admission.warnings] }
  }

  private async pvIdOf(device: KernelDevice): Promise<string | undefined> {
    const finding = await this.examiner.examine(device)
    return 'excluded' in finding ? undefined : glimpseLabel(await finding.read(0, HEAD_BYTES))?.pvId
  }

  private async judge(device: KernelDevice, admission: Admission | undefined): Promise<Device | Excluded> {
    if (admission && !admission.admitted.has(device.key)) return { excluded: admission.refusal }
    // Before its name is sought, which for a mapped device means a walk through all of /dev.
    if (!this.filters.scanLvs && this.mapped.isLv(device)) return { excluded: UNSCANNED_LV }
    const name = this.admittedName(device, admission ? [] : this.pathFilters)
    if (typeof name !== 'string') return name
    const finding = await this.examiner.examine(device)
    if ('excluded' in finding) return finding
    return { name, number: device.number, source: finding, image: undefined, id: admission?.admitted.get(device.key) }
  }

  private admittedName(device: KernelDevice, pathFilters: readonly PathFilter[]): string | Excluded {
    let name = this.naming.best(device)
    if (name === undefined) return NOT_FOUND
    for (const filter of pathFilters) {
      name = filter.admit(name, () => this.naming.all(device))
      if (name === undefined) return { excluded: `device is rejected by ${filter.setting}` }
    }
    return name
  }
}
