import type { Files } from '../../base/files.ts'
import type { BlockSource } from '../block-source.ts'
import type { DeviceMapper } from '../device-mapper.ts'
import type { Excluded } from '../machine.ts'
import type { DeviceKey, KernelDevice } from './kernel-devices.ts'

/** All that differs between this host and a captured machine, when it comes to choosing devices. */
export interface Inventory {
  readonly files: Files
  /** Those that hold lvm's own folder, which LVM_SYSTEM_DIR moves to the real host. */
  readonly systemFiles: Files
  readonly mapper: DeviceMapper
  readonly devices: readonly KernelDevice[]
  readonly nodes: DeviceNodes
  open(device: KernelDevice): Promise<BlockSource | Excluded>
}

/** The paths that lead to devices. */
export interface DeviceNodes {
  pathsOf(device: KernelDevice): readonly string[]
  /** Enough of them to hold the one that lvm2 prefers when it has no preferred_names. Cheaper than all. */
  likelyNamesOf(device: KernelDevice): readonly string[]
  resolve(path: string): DeviceKey | undefined
  isLink(path: string): boolean
}
