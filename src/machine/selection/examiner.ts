import { once } from '../../base/once.ts'
import { type BlockSource, HEAD_BYTES, withCachedHead } from '../block-source.ts'
import { acceptedTypes, type DeviceType } from '../device-types.ts'
import { sysfsFolder } from '../files/sysfs.ts'
import type { DeviceFilters, Excluded } from '../machine.ts'
import { isPartitioned } from '../partitions/partitions.ts'
import { endsAsMdMember, glimpseLabel, retiredFormatOf, startsAsMdMember } from '../signatures.ts'
import type { Inventory } from './inventory.ts'
import { diskAttribute, isMapped, type KernelDevice } from './kernel-devices.ts'
import type { MappedDevices } from './mapped.ts'
import { multipathMembers } from './multipath.ts'
import { Unreadable } from './unreadable.ts'

export type Finding = BlockSource | Excluded | Unreadable

/** The checks that look at what a device is and holds, whatever its name. The cheap ones come first. */
export class Examiner {
  private readonly types: readonly DeviceType[]
  private readonly isMultipathMember: (device: KernelDevice) => boolean
  private readonly findings = new Map<KernelDevice, Promise<Finding>>()
  private readonly mdMembersInUse = once(() => {
    const { devices, files } = this.inventory
    const arrays = devices.filter(device => device.kernelName.startsWith('md'))
    return new Set(arrays.flatMap(array => files.list(`${sysfsFolder(array.kernelName)}/slaves`)))
  })

  constructor(
    private readonly inventory: Inventory,
    private readonly mapped: MappedDevices,
    private readonly filters: DeviceFilters,
  ) {
    this.types = acceptedTypes(filters.types)
    this.isMultipathMember = multipathMembers(inventory, mapped, filters.multipathWwidsFile)
  }

  examine(device: KernelDevice): Promise<Finding> {
    const finding = this.findings.get(device) ?? this.look(device).catch(Unreadable.from)
    this.findings.set(device, finding)
    return finding
  }

  private async look(device: KernelDevice): Promise<Finding> {
    const unfit = this.unfitKind(device)
    if (unfit) return { excluded: unfit }
    const hazard = isMapped(device) ? this.mapped.hazard(device.key) : undefined
    if (hazard) return new Unreadable(`${hazard}, so a read could hang`)
    const opened = await this.inventory.open(device)
    if ('excluded' in opened) return opened
    const source = withCachedHead(opened)
    const excluded = this.filters.focus?.trusted ? undefined : await this.unfitContents(device, source)
    return excluded ? { excluded } : source
  }

  private unfitKind(device: KernelDevice): string | undefined {
    if (!this.typeOf(device)) return `its driver, ${device.driver || 'unknown'}, is not in devices/types`
    const unfit = isMapped(device) ? this.mapped.unfit(device, this.filters) : undefined
    if (unfit) return unfit
    if (device.listedBytes < this.filters.minimumBytes) return 'device is smaller than devices/pv_min_size'
    return this.filters.skipMultipathMembers && this.isMultipathMember(device)
      ? 'device is one path to a multipath disk'
      : undefined
  }

  private async unfitContents(device: KernelDevice, source: BlockSource): Promise<string | undefined> {
    const head = await source.read(0, HEAD_BYTES)
    if ((await isPartitioned(source)) && this.mayHavePartitions(device)) return 'device is partitioned'
    const retired = retiredFormatOf(head)
    if (retired) return `device is in the ${retired} format`
    return (await this.isMdMember(device, source, head)) ? 'device is a member of an MD array' : undefined
  }

  private typeOf({ driver }: KernelDevice): DeviceType | undefined {
    return this.types.find(type => driver.startsWith(type.name))
  }

  private mayHavePartitions(device: KernelDevice): boolean {
    if (device.partOf) return false
    if (device.driver === 'loop') return diskAttribute(this.inventory.files, device, 'loop/partscan') === '1'
    return /^(?:dm-|md|nvme)/.test(device.kernelName) || (this.typeOf(device)?.maxPartitions ?? 1) > 1
  }

  private async isMdMember(device: KernelDevice, source: BlockSource, head: Buffer): Promise<boolean> {
    const { mdChecks } = this.filters
    if (mdChecks === 'none') return false
    if (startsAsMdMember(head)) return true
    if (mdChecks === 'start') return false
    // With a superblock at its end, a member shows the array's PV, which is a little smaller than the member.
    const isSuspect = (glimpseLabel(head)?.deviceBytes ?? source.size) !== source.size
    return (mdChecks === 'full' || isSuspect || this.mdMembersInUse().has(device.kernelName)) && endsAsMdMember(source)
  }
}
