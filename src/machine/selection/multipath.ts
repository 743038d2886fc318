import type { Files } from '../../base/files.ts'
import { once } from '../../base/once.ts'
import { sysfsFolder } from '../files/sysfs.ts'
import { readText } from '../files/tree.ts'
import { comparableId, idsOf } from './device-ids.ts'
import type { Inventory } from './inventory.ts'
import { diskOf, type KernelDevice } from './kernel-devices.ts'
import { devicesIn, type MappedDevices } from './mapped.ts'

/** Tells the single paths to a multipath disk: those in use, and those that multipathd has yet to claim. */
export function multipathMembers(
  inventory: Inventory,
  mapped: MappedDevices,
  wwidsFile: string | undefined,
): (device: KernelDevice) => boolean {
  const { files } = inventory
  const inUse = once(() => pathsInUse(inventory, mapped))
  const claimed = once(() => claimedWwids(files, wwidsFile))
  const isClaimed = (device: KernelDevice): boolean =>
    claimed().size > 0 &&
    idsOf({ files, device, mappedUuid: () => undefined }, 'sys_wwid').some(id => claimed().has(bareWwid(id)))
  return device =>
    (device.driver === 'sd' || device.kernelName.startsWith('nvme')) &&
    (inUse().has(diskOf(device)) || isClaimed(device))
}

function pathsInUse({ devices, files }: Inventory, mapped: MappedDevices): Set<string | undefined> {
  const nameByKey = new Map(devices.map(device => [device.key, device.kernelName]))
  const pathsOf = (map: KernelDevice): readonly (string | undefined)[] => {
    const slaves = files.list(`${sysfsFolder(map.kernelName)}/slaves`)
    if (slaves.length > 0) return slaves
    return (mapped.get(map.key)?.table() ?? []).flatMap(devicesIn).map(key => nameByKey.get(key))
  }
  return new Set(devices.filter(device => mapped.uuidOf(device)?.startsWith('mpath-')).flatMap(pathsOf))
}

/** sysfs marks the kind of a SCSI name with a word, and multipath with a digit. */
const bareWwid = (wwid: string): string => comparableId(wwid.replace(/^(?:naa\.|eui\.|t10\.|[123])/, ''))

function claimedWwids(files: Files, wwidsFile: string | undefined): Set<string> {
  const listed = wwidsFile && readText(files, wwidsFile)
  if (!listed) return new Set()
  const paths = [
    '/etc/multipath.conf',
    ...files.list('/etc/multipath/conf.d').map(name => `/etc/multipath/conf.d/${name}`),
  ]
  const config = paths.map(path => readText(files, path) ?? '').join('\n')
  const [banned, excepted] = [wwidsUnder('blacklist', config), wwidsUnder('blacklist_exceptions', config)]
  const wwids = [...listed.matchAll(/^\/([^/\n]+)\//gm)].map(([, wwid = '']) => wwid)
  return new Set(wwids.filter(wwid => !banned.has(wwid) || excepted.has(wwid)).map(bareWwid))
}

function wwidsUnder(section: string, config: string): Set<string> {
  const wwids = new Set<string>()
  const open: string[] = []
  for (const line of config.split('\n')) {
    const [keyword = '', value = ''] = line.trim().split(/[\s"{]+/)
    if (keyword.startsWith('#')) continue
    if (keyword === 'wwid' && open[0] === section) wwids.add(value)
    if (line.includes('{')) open.push(keyword)
    if (line.includes('}')) open.pop()
  }
  return wwids
}
