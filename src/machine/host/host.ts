import { readFileSync } from 'node:fs'
import type { Environment } from '../../base/files.ts'
import type { Foresight } from '../../base/foresight.ts'
import { once } from '../../base/once.ts'
import { SECTOR } from '../block-source.ts'
import type { DeviceMapper } from '../device-mapper.ts'
import { hostFiles as files, unlessAbsent } from '../files/host-files.ts'
import { attribute } from '../files/sysfs.ts'
import type { Disks } from '../io/disks.ts'
import type { DeviceFilters, DeviceNumber, Machine } from '../machine.ts'
import type { Inventory } from '../selection/inventory.ts'
import { isMapped, listKernelDevices } from '../selection/kernel-devices.ts'
import { NOT_FOUND, selectDevices } from '../selection/select.ts'
import type { Listings } from './listings.ts'
import { installedDmsetup, liveMapper } from './live-mapper.ts'
import { HostNodes } from './nodes.ts'

/** In the units of `Foresight`. */
const WORK_PER_DEVICE = 2048

export interface HostAccess {
  readonly disks: Disks
  readonly listings: Listings
  readonly foresee: Foresight
}

export function hostMachine(env: Environment, access: HostAccess): Machine {
  const look = (): DeviceMapper => liveMapper(files, installedDmsetup(env))
  let current = look()
  const mapper: DeviceMapper = { available: true, all: () => current.all(), byUuid: uuid => current.byUuid(uuid) }
  const hostname = once(() => attribute(files, '/proc/sys/kernel/hostname'))
  return {
    kind: 'host',
    get hostname() {
      return hostname()
    },
    files,
    mapper,
    async devices(filters) {
      current = look()
      return selectDevices(takeInventory(mapper, access, filters), filters)
    },
    metadataTexts: () => [],
  }
}

export function blockDeviceBytes({ major, minor }: DeviceNumber): number | undefined {
  const path = `/sys/dev/block/${major}:${minor}/size`
  // Asked of every device, so it takes Node's short way for UTF-8, without the checks that an untrusted path needs.
  return unlessAbsent(path, () => Number(readFileSync(path, 'utf8')) * SECTOR)
}

function takeInventory(
  mapper: DeviceMapper,
  { disks, listings, foresee }: HostAccess,
  filters: DeviceFilters,
): Inventory {
  const nodes = new HostNodes(filters.folders, listings)
  const devices = listKernelDevices(files)
  foresee(
    WORK_PER_DEVICE * (filters.only ?? filters.focus?.paths ?? devices.filter(device => !isMapped(device))).length,
  )
  return {
    files,
    systemFiles: files,
    mapper,
    nodes,
    devices,
    async open(device) {
      const [path] = nodes.likelyNamesOf(device)
      return path === undefined ? NOT_FOUND : disks.device(path, blockDeviceBytes(device.number) ?? device.listedBytes)
    },
  }
}
