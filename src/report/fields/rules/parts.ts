import type { Link, Role } from '../../../metadata/model/link.ts'
import type { LogicalVolume } from '../../../metadata/model/logical-volume.ts'
import type { PhysicalVolume } from '../../../metadata/model/physical-volume.ts'
import { isLocked, isMirrored, isPvmove } from '../../../metadata/model/traits.ts'
import { snapshotOrigin } from './ancestry.ts'

/** Finds the LV that stands in some relation to a given one. */
export type Relation = (lv: LogicalVolume) => LogicalVolume | undefined

const ROLES_WITH_PARENT: readonly Role[] = [
  'mirror-image',
  'mirror-log',
  'raid-image',
  'raid-metadata',
  'cache-data',
  'cache-metadata',
  'thin-data',
  'thin-metadata',
]

function partAs(...roles: Role[]): Relation {
  const fits = (link: Link): boolean => roles.includes(link.role)
  return lv => lv.segments[0]?.links.find(fits)?.lv
}

export const dataLv = partAs('thin-data', 'cache-data', 'vdo-data')
export const metadataLv = partAs('thin-metadata', 'cache-metadata')
export const poolLv = partAs('thin-pool', 'cache-pool', 'vdo-pool', 'writecache-volume')
export const mirrorLog = partAs('mirror-log')

const wrappedLv = partAs('cache-origin', 'writecache-origin', 'integrity-origin')

export const originLv: Relation = lv => snapshotOrigin(lv) ?? wrappedLv(lv)

export const parentLv: Relation = lv =>
  lv.visible ? undefined : lv.users.find(link => ROLES_WITH_PARENT.includes(link.role))?.segment.lv

/** The temporary mirror beneath a mirror that is gaining images. */
export const convertingLv: Relation = lv => {
  const image = lv.as('mirror')?.areas[0]?.lv
  return image && isMirrored(image) && !isLocked(image) ? image : undefined
}

/** The PV that a pvmove is emptying. An atomic pvmove reaches it through an image LV. */
export function movedPv(lv: LogicalVolume): PhysicalVolume | undefined {
  const source = isPvmove(lv) ? lv.segments.find(segment => segment.is('mirror'))?.areas[0] : undefined
  return source?.pv ?? source?.lv?.segments[0]?.areas[0]?.pv
}
