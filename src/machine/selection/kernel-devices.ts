import type { Files } from '../../base/files.ts'
import { attribute, sysfsFolder } from '../files/sysfs.ts'
import { readText } from '../files/tree.ts'
import type { DeviceNumber } from '../machine.ts'

/** A device number as `stat` gives it. lvm2 scans devices in the order of these. */
export type DeviceKey = number

export const keyOf = ({ major, minor }: DeviceNumber): DeviceKey =>
  ((minor & 0xff) | ((major & 0xfff) << 8) | ((minor & 0xfff00) << 12)) >>> 0

export const numberOf = (key: DeviceKey): DeviceNumber => ({
  major: (key >>> 8) & 0xfff,
  minor: (key & 0xff) | ((key >>> 12) & 0xfff00),
})

export function parseKey(majorColonMinor: string): DeviceKey | undefined {
  const [, major, minor] = /^(\d{1,4}):(\d{1,7})$/.exec(majorColonMinor) ?? []
  const number = { major: Number(major), minor: Number(minor) }
  return number.major < 2 ** 12 && number.minor < 2 ** 20 ? keyOf(number) : undefined
}

/** A line of /proc/partitions. */
export interface KernelDevice {
  readonly key: DeviceKey
  readonly number: DeviceNumber
  readonly kernelName: string
  /** As /proc/devices names it. */
  readonly driver: string
  /** Rounded down to whole KiB. */
  readonly listedBytes: number
  readonly partOf: { readonly disk: string; readonly number: number } | undefined
}

export function listKernelDevices(files: Files): KernelDevice[] {
  const drivers = readText(files, '/proc/devices')?.split('Block devices:')[1] ?? ''
  const driverOf = new Map(rowsOf(drivers, /^ *(\d+) (\S+)/gm).map(row => [Number(row[1]), row[2]]))
  const rows = rowsOf(readText(files, '/proc/partitions') ?? '', /^ *(\d{1,4}) +(\d{1,7}) +(\d{1,13}) +(\S+)/gm)
  const names = new Set(rows.map(row => row[4]))
  return rows
    .map((row): KernelDevice => {
      const number = { major: Number(row[1]), minor: Number(row[2]) }
      const kernelName = row[4] ?? ''
      const driver = driverOf.get(number.major) ?? ''
      const partOf = placeOf(kernelName, names)
      return { key: keyOf(number), number, kernelName, driver, listedBytes: Number(row[3]) * 1024, partOf }
    })
    .sort((a, b) => a.key - b.key)
}

const rowsOf = (text: string, pattern: RegExp): RegExpExecArray[] => Array.from(text.matchAll(pattern))

/** Linux names a partition by its disk and number, with a `p` between if the disk's name ends in a digit. */
function placeOf(name: string, names: ReadonlySet<string | undefined>): KernelDevice['partOf'] {
  const parts = /^(?:(.*\d)p|(.*\D))(\d{1,5})$/.exec(name)
  const disk = parts?.[1] ?? parts?.[2]
  return disk !== undefined && names.has(disk) ? { disk, number: Number(parts?.[3]) } : undefined
}

export const isMapped = (device: KernelDevice): boolean => device.kernelName.startsWith('dm-')

export const diskOf = (device: KernelDevice): string => device.partOf?.disk ?? device.kernelName

/** An attribute of the device's disk, which a partition shares. */
export const diskAttribute = (files: Files, device: KernelDevice, name: string): string | undefined =>
  attribute(files, `${sysfsFolder(diskOf(device))}/${name}`)
