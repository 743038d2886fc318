import type { Files } from '../../base/files.ts'
import type { DeviceMapper } from '../device-mapper.ts'
import { readText, subtree, type Tree } from '../files/tree.ts'
import type { DeviceFilters, Machine } from '../machine.ts'
import { parseInfo } from '../mapper/dmsetup-text.ts'
import { inactiveMapper, mapperOf } from '../mapper/mapper.ts'
import { recentTextsIn } from '../metadata-texts.ts'
import type { Inventory } from '../selection/inventory.ts'
import { listKernelDevices } from '../selection/kernel-devices.ts'
import { MappedDevices } from '../selection/mapped.ts'
import { NOT_FOUND, selectDevices } from '../selection/select.ts'
import { CapturedContents, capturedDisk } from './contents.ts'
import { capturedNodes } from './nodes.ts'

const BACKUP_FOLDER = '/etc/lvm/backup'
const MAPPER_FOLDER = '/sos_commands/devicemapper'
const HOSTNAME_FILES = [
  '/proc/sys/kernel/hostname',
  '/sos_commands/host/hostname',
  '/sos_commands/general/hostname',
  '/etc/hostname',
  '/hostname',
]
const WANTED = [
  /\/dev\//,
  /\/etc\/(?:lvm\/|multipath)/,
  /\/hostname$/,
  /\/proc\/(?:partitions|devices)$/,
  /\/sos_commands\/devicemapper\/dmsetup/,
  /\/sys\/block\/[^/]+$/,
  /\/block\/[^/]+\/(?:queue\/(?:logical_block_size|read_ahead_kb)|(?:dm|md|loop)\/|(?:device\/)?(?:wwid|serial|vpd_pg))/,
]

/** Whether a file of a packed capture can be of use. A sosreport is mostly logs. */
export const isWantedFromCapture = (path: string): boolean => WANTED.some(pattern => pattern.test(`/${path}`))

export const isCapture = (tree: Tree): boolean =>
  tree.list('/etc/lvm').length > 0 ||
  tree.list('/sos_commands').length > 0 ||
  tree.open('/proc/partitions') !== undefined

/** `systemFiles` stand in for the capture's own /etc/lvm where LVM_SYSTEM_DIR is set. */
export function capturedMachine(tree: Tree, name: string, systemFiles: Files = tree): Machine {
  const hasDisks = listKernelDevices(tree).some(device => capturedDisk(tree, device.kernelName))
  const mapper = savedMapper(tree, hasDisks)
  return {
    kind: 'capture',
    hostname: hostnameOf(tree),
    files: tree,
    mapper,
    async devices(filters) {
      if (!hasDisks) return { usable: [], warnings: [], find: () => NOT_FOUND }
      return selectDevices({ ...takeInventory(tree, mapper, filters), systemFiles }, filters)
    },
    metadataTexts: () => (hasDisks ? [] : recentTextsIn(subtree(tree, BACKUP_FOLDER), name + BACKUP_FOLDER)),
  }
}

function hostnameOf(files: Files): string | undefined {
  for (const path of HOSTNAME_FILES) {
    const name = /^[^#\s]+(?=[ \t]*$)/m.exec(readText(files, path) ?? '')?.[0]
    if (name) return name
  }
  return undefined
}

/** A machine captured with its disks has no saved state if nothing was active. A sosreport without it cannot tell. */
function savedMapper(files: Files, hasDisks: boolean): DeviceMapper {
  const names = files.list(MAPPER_FOLDER)
  // sos names a file after the whole command line, whose options have changed over the years.
  const nameOf = (command: string): string | undefined => names.find(name => name.startsWith(`dmsetup_${command}`))
  const text = (command: string): string => {
    const name = nameOf(command)
    return (name && readText(files, `${MAPPER_FOLDER}/${name}`)) ?? ''
  }
  if (!hasDisks && !nameOf('info_')) return inactiveMapper
  return mapperOf({ info: () => parseInfo(text('info_')), text }, files)
}

function takeInventory(tree: Tree, mapper: DeviceMapper, filters: DeviceFilters): Omit<Inventory, 'systemFiles'> {
  const devices = listKernelDevices(tree)
  const mapped = new MappedDevices({ files: tree, mapper })
  const contents = new CapturedContents(tree, mapped, devices)
  return {
    files: tree,
    mapper,
    devices,
    nodes: capturedNodes(devices, mapped, filters.folders),
    open: async device => (await contents.open(device)) ?? { excluded: 'the capture does not hold its contents' },
  }
}
