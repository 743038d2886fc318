import { limits } from '../../base/limits.ts'
import { once } from '../../base/once.ts'
import type { MappedDevice, TargetLine } from '../device-mapper.ts'
import { attribute, sysfsFolder } from '../files/sysfs.ts'
import type { DeviceFilters } from '../machine.ts'
import type { Inventory } from './inventory.ts'
import { type DeviceKey, isMapped, type KernelDevice, keyOf, parseKey } from './kernel-devices.ts'

/** `LVM-` and two IDs. A longer UUID has a layer's suffix. */
const LV_UUID_LENGTH = 68
const PRIVATE_UUID = /^(?:CRYPT-TEMP|CRYPT-SUBDEV|stratis-1-private)/
const INTERNAL_LV =
  /^(?:pvmove|snapshot)|_(?:cdata|cmeta|corig|cpool|cvol|wcorig|mimage|mlog|pmspare|rimage|rmeta|tdata|tmeta|vdata|imeta|iorig|vorigin)/

export const UNSCANNED_LV = 'device is an LV, and devices/scan_lvs is off'

/** Splits a device-mapper name into VG, LV and layer, in each of which lvm2 doubles any hyphen. */
export const lvNameParts = (mappedName: string): string[] =>
  (mappedName.match(/(?:[^-]|--)+/g) ?? []).map(part => part.replaceAll('--', '-'))

export function isInternalLv({ name, uuid }: MappedDevice): boolean {
  if (!uuid.startsWith('LVM-')) return false
  const [, lv = '', layer] = lvNameParts(name)
  return uuid.length > LV_UUID_LENGTH || layer !== undefined || INTERNAL_LV.test(lv)
}

export const devicesIn = (line: TargetLine): DeviceKey[] => line.params.split(' ').flatMap(word => parseKey(word) ?? [])

/** What device-mapper says about the kernel's devices. */
export class MappedDevices {
  private readonly byKey = once(() => new Map(this.inventory.mapper.all().map(device => [keyOf(device), device])))
  private readonly hazards = new Map<MappedDevice, string | undefined>()

  constructor(private readonly inventory: Pick<Inventory, 'files' | 'mapper'>) {}

  get(key: DeviceKey): MappedDevice | undefined {
    return this.byKey().get(key)
  }

  /** Asks sysfs first, so that a host with nothing mapped but LVs is scanned without running dmsetup. */
  uuidOf(device: KernelDevice): string | undefined {
    if (!isMapped(device)) return undefined
    return attribute(this.inventory.files, `${sysfsFolder(device.kernelName)}/dm/uuid`) ?? this.get(device.key)?.uuid
  }

  isLv(device: KernelDevice): boolean {
    return this.uuidOf(device)?.startsWith('LVM-') ?? false
  }

  /** Why lvm2 would not look for a PV on a mapped device. */
  unfit(device: KernelDevice, filters: DeviceFilters): string | undefined {
    if (!filters.scanLvs && this.isLv(device)) return UNSCANNED_LV
    const mapped = this.get(device.key)
    if (!mapped?.liveTable) return 'device has no table'
    if (PRIVATE_UUID.test(mapped.uuid) || isInternalLv(mapped)) return 'device is internal to another'
    const lines = mapped.status()
    if (lines.length > 0 && lines.every(({ target }) => target === 'error' || target === 'zero')) {
      return 'device maps to no storage'
    }
    if (lines.some(({ target, params }) => target === 'snapshot' && params.startsWith('Invalid'))) {
      return 'device is an invalid snapshot'
    }
    const isMirror = lines.some(({ target }) => target === 'mirror')
    return isMirror && filters.skipMirrors ? 'device is a mirror, and devices/ignore_lvm_mirrors is on' : undefined
  }

  /** Why a read of the device could hang, which it also would for a cause anywhere below it. */
  hazard(key: DeviceKey, depth = 0): string | undefined {
    if (depth > limits.lvStackDepth) return `more than ${limits.lvStackDepth} devices are stacked`
    const mapped = this.get(key)
    if (!mapped || this.hazards.has(mapped)) return mapped && this.hazards.get(mapped)
    // Marked first, so that tables which lead in a circle come to an end.
    this.hazards.set(mapped, undefined)
    let hazard = ownHazard(mapped)
    for (const below of mapped.table().flatMap(devicesIn)) hazard ??= this.hazard(below, depth + 1)
    this.hazards.set(mapped, hazard)
    return hazard
  }
}

function ownHazard(device: MappedDevice): string | undefined {
  if (device.suspended) return `${device.name} is suspended`
  for (const { target, params } of device.status()) {
    if (target === 'mirror' && hasFailedLeg(params) && device.table().some(waitsForRepair)) {
      return `the mirror ${device.name} waits for a repair`
    }
    if (target === 'thin-pool' && / (?:ro|out_of_data_space) |^Fail/.test(params)) {
      return `the thin pool ${device.name} is full or has failed`
    }
  }
  return undefined
}

/** The health of the legs and of a disk log are the only words in capitals, and A stands for alive. */
const hasFailedLeg = (status: string): boolean => status.split(' ').some(word => /^A*[B-Z][A-Z]*$/.test(word))

const waitsForRepair = ({ params }: TargetLine): boolean => /\b(?:handle_errors|block_on_error)\b/.test(params)
