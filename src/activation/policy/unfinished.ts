import type { LvFlag } from '../../metadata/model/flags.ts'
import type { LogicalVolume } from '../../metadata/model/logical-volume.ts'

const RESHAPING_IMAGE: readonly LvFlag[] = [
  'RESHAPE_DELTA_DISKS_PLUS',
  'RESHAPE_DELTA_DISKS_MINUS',
  'REMOVE_AFTER_RESHAPE',
]

/** The work under way on an LV that only a write to the VG's metadata can finish. */
export function unfinishedWork(lv: LogicalVolume): string | undefined {
  const { flags } = lv
  if (flags.has('LOCKED') || flags.has('PVMOVE')) return 'is being moved by pvmove'
  if (lv.mergingSnapshot) return 'has a snapshot to be merged into it'
  if (lv.as('thin-pool')?.pendingMessages) return 'has thin LVs yet to be created or deleted'
  if (lv.as('integrity')?.recalculate) return 'has checksums yet to be initialised'
  if (lv.as('mirror') && lv.userAs('mirror-image')) return 'is a mirror in mid-conversion'
  if (lv.as('raid')?.dataOffset || RESHAPING_IMAGE.some(flag => flags.has(flag))) return 'is being reshaped'
  // lvm2 leaves this flag on metadata images for good, where it means nothing.
  if (flags.has('REBUILD') && lv.userAs('raid-image')) return 'is marked to be rebuilt'
  return undefined
}
