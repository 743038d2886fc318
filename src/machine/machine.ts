import type { Files } from '../base/files.ts'
import type { NamedText } from '../base/syntax-fault.ts'
import type { BlockSource } from './block-source.ts'
import type { DeviceMapper } from './device-mapper.ts'
import type { DevicesFileEntry } from './selection/devices-file.ts'

/** Where bytes and live state come from: this host, a captured machine, or the files named by `--from`. */
export interface Machine {
  readonly kind: 'host' | 'capture' | 'files'
  /** Undefined for images and texts, which belong to no known host. */
  readonly hostname: string | undefined
  /** The real path of a captured machine, which tells it from any other. */
  readonly origin?: string
  /** The machine's own /etc, /proc and /sys. Images and texts have none. */
  readonly files: Files
  /** Nothing is asked of the kernel until a method of this is called. */
  readonly mapper: DeviceMapper
  /** Finds the block devices, in the order in which lvm2 scans them. Each call sees them, and `mapper`, afresh. */
  devices(filters: DeviceFilters): Promise<DeviceSet>
  /**
   * VG metadata given as text: backups, archives and dumps, and those of a sosreport that holds no disks.
   * Archived versions that cannot be a VG's newest are left unread.
   */
  metadataTexts(): readonly NamedText[]
  /** The files that `--from` gives as texts, with every archived version. There can be too many to hold at once. */
  textFiles?(): readonly TextFile[]
}

export interface TextFile {
  readonly path: string
  /** Undefined if it has gone, or holds no metadata. */
  read(): string | undefined
}

export interface Device {
  /** The name that reports show. */
  readonly name: string
  /** Undefined for an image, which has no device number. */
  readonly number: DeviceNumber | undefined
  /** Its first blocks are remembered: call `forget` before reading again what failed a checksum. */
  readonly source: BlockSource
  /** The path that the user gave to `--from`, if this device lies in an image. */
  readonly image: string | undefined
  /** Whether it is a partition that its image lists, but ends before. */
  readonly isPastEnd?: boolean
  /** What the devices file knows this device by. */
  readonly id: { readonly type: string; readonly name: string } | undefined
}

export interface DeviceNumber {
  readonly major: number
  readonly minor: number
}

export interface DeviceSet {
  /** The devices that pass every filter. */
  readonly usable: readonly Device[]
  /** What the user must hear: devices that may not be read, broken partition tables. */
  readonly warnings: readonly string[]
  /** The entries of the devices file, if one is in use. */
  readonly listed?: readonly ListedDevice[] | undefined
  /** Looks a device up by any of its paths or by MAJOR:MINOR, or says why it is not usable. */
  find(path: string): Device | Excluded
}

export interface ListedDevice {
  readonly entry: DevicesFileEntry
  /** What the device is called now. Undefined if it was not found. */
  readonly name: string | undefined
}

export interface Excluded {
  readonly excluded: string
  /** From `find`, for a device that exists. */
  readonly number?: DeviceNumber
}

/** The settings and options that decide which devices are read. */
export interface DeviceFilters {
  readonly filter: readonly string[]
  readonly globalFilter: readonly string[]
  readonly preferredNames: readonly string[]
  /** devices/types: pairs of a driver's name and its most partitions. */
  readonly types: readonly unknown[]
  /** `--devices`, which takes the place of the devices file. */
  readonly only: readonly string[] | undefined
  /**
   * Looks at no devices but these, given by path or MAJOR:MINOR. The other filters still apply, except that trusted
   * devices are not read to see what they hold.
   */
  readonly focus?: { readonly paths: readonly string[]; readonly trusted: boolean }
  /** The path of the devices file, if one is to be used. Unless it is required, it need not exist. */
  readonly devicesFile: { readonly path: string; readonly required: boolean } | undefined
  /** Whether a PV that the devices file knows only by a device name is sought under other names. */
  readonly searchForRenamed: boolean
  /** devices/scan: the folders that hold device nodes. */
  readonly folders: readonly string[]
  readonly minimumBytes: number
  readonly scanLvs: boolean
  readonly skipMirrors: boolean
  readonly skipMultipathMembers: boolean
  readonly multipathWwidsFile: string | undefined
  /** Where MD superblocks are sought: nowhere, at the start, also at the end where one is likely, or always both. */
  readonly mdChecks: 'none' | 'start' | 'auto' | 'full'
}
