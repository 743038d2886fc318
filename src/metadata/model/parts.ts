import { carriesData, type Link, type Role } from './link.ts'
import type { LogicalVolume } from './logical-volume.ts'

/** The roles that an LV may play for several others, while it stays an LV in its own right. */
const SHARED_ROLES: readonly Role[] = ['thin-pool', 'vdo-pool', 'external-origin', 'snapshot-origin']

/** The link that makes an LV a part of another. */
export const ownerLink = (lv: LogicalVolume): Link | undefined =>
  lv.users.find(link => carriesData(link) && !SHARED_ROLES.includes(link.role))

/** An image split off with `--trackchanges`: it keeps its slot, but the array runs without it. */
export const isSplitImage = (lv: LogicalVolume): boolean =>
  lv.visible && !lv.flags.writable && lv.userAs('raid-image') !== undefined

/** lvm2 leaves a pool that has never held an LV bare, for other programs to use. */
export const isUnusedPool = (lv: LogicalVolume): boolean => lv.as('thin-pool')?.transactionId === 0n

/** An LV, its classic snapshots, and every LV through which their data passes. */
export function partsOf(top: LogicalVolume): Set<LogicalVolume> {
  const parts = new Set([top].concat(top.snapshots.map(({ store }) => store)))
  for (const lv of parts) {
    const idle = idleParts(lv)
    for (const link of lv.segments.flatMap(segment => segment.links))
      if (carriesData(link) && !idle.includes(link.lv)) parts.add(link.lv)
  }
  return parts
}

function idleParts(lv: LogicalVolume): (LogicalVolume | undefined)[] {
  const raid = lv.as('raid')
  return raid?.images.flatMap((image, slot) => (isSplitImage(image) ? [image, raid.metadata[slot]] : [])) ?? []
}
