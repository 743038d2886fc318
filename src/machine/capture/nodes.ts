import { posix } from 'node:path'
import { once } from '../../base/once.ts'
import type { DeviceNodes } from '../selection/inventory.ts'
import { isMapped, type KernelDevice } from '../selection/kernel-devices.ts'
import { isInternalLv, lvNameParts, type MappedDevices } from '../selection/mapped.ts'

/** A capture holds no device nodes, so these are the ones that the kernel, dmsetup and lvm2 always make. */
export function capturedNodes(
  devices: readonly KernelDevice[],
  mapped: MappedDevices,
  folders: readonly string[],
): DeviceNodes {
  const prefixes = folders.map(folder => posix.join(folder, '/'))
  const pathsOf = (device: KernelDevice): string[] =>
    usualPaths(device, mapped).filter(path => prefixes.some(prefix => path.startsWith(prefix)))
  const keys = once(() => new Map(devices.flatMap(device => pathsOf(device).map(path => [path, device.key] as const))))
  return { pathsOf, likelyNamesOf: pathsOf, resolve: path => keys().get(posix.normalize(path)), isLink: () => false }
}

function usualPaths(device: KernelDevice, mapped: MappedDevices): string[] {
  const own = `/dev/${device.kernelName}`
  const map = isMapped(device) ? mapped.get(device.key) : undefined
  if (!map) return [own]
  const lvPaths = mapped.isLv(device) && !isInternalLv(map) ? [`/dev/${lvNameParts(map.name).join('/')}`] : []
  return [own, `/dev/mapper/${map.name}`, ...lvPaths]
}
