import { readFileSync } from 'node:fs'
import type { Environment } from '../../base/files.ts'
import { once } from '../../base/once.ts'
import { SECTOR } from '../block-source.ts'
import type { DeviceMapper } from '../device-mapper.ts'
import { hostFiles as files, unlessAbsent } from '../files/host-files.ts'
import { attribute } from '../files/sysfs.ts'
import type { Disks } from '../io/disks.ts'
import type { DeviceFilters, DeviceNumber, Machine } from '../machine.ts'
import type { Inventory } from '../selection/inventory.ts'
import { listKernelDevices } from '../selection/kernel-devices.ts'
import { NOT_FOUND, selectDevices } from '../selection/select.ts'
import { installedDmsetup, liveMapper } from './live-mapper.ts'
import { HostNodes } from './nodes.ts'

export function hostMachine(env: Environment, disks: Disks): Machine {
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
      return selectDevices(takeInventory(mapper, disks, filters), filters)
    },
    metadataTexts: () => [],
  }
}

export function blockDeviceBytes({ major, minor }: DeviceNumber): number | undefined {
  const path = `/sys/dev/block/${major}:${minor}/size`
  // Asked of every device, so it takes Node's short way for UTF-8, without the checks that an untrusted path needs.
  return unlessAbsent(path, () => Number(readFileSync(path, 'utf8')) * SECTOR)
}

function takeInventory(mapper: DeviceMapper, disks: Disks, filters: DeviceFilters): Inventory {
  const nodes = new HostNodes(filters.folders)
  return {
    files,
    systemFiles: files,
    mapper,
    nodes,
    devices: listKernelDevices(files),
    async open(device) {
      const [path] = nodes.likelyNamesOf(device)
      return path === undefined ? NOT_FOUND : disks.device(path, blockDeviceBytes(device.number) ?? device.listedBytes)
    },
  }
}
