import { memoised } from '../../base/memoised.ts'
import type { Segment } from '../segments/index.ts'
import { carriesData, type Role } from './link.ts'
import type { LogicalVolume } from './logical-volume.ts'

// What an LV is, by its own segments and by the parts that it plays for others.

export type Trait = (lv: LogicalVolume) => boolean

export function plays(lv: LogicalVolume, ...roles: Role[]): boolean {
  return lv.users.length > 0 && roles.some(role => lv.userAs(role))
}

export function hasSegment(lv: LogicalVolume, ...kinds: Segment['kind'][]): boolean {
  return lv.segments.some(segment => kinds.includes(segment.kind))
}

export const isPvmove: Trait = lv => lv.flags.has('PVMOVE')

export const isMirror: Trait = lv => hasSegment(lv, 'mirror')

/** Whether it keeps whole copies of its data, by either of the two kernel targets. */
export function isMirrored(lv: LogicalVolume): boolean {
  const level = lv.as('raid')?.level
  return level === 1 || level === 10 || isMirror(lv)
}

/** An old-style mirror gains images by way of a temporary mirror beneath it. */
export const isConverting: Trait = lv => lv.as('mirror')?.areas[0]?.lv?.name.includes('_mimagetmp') ?? false

/** Whether some of its extents have no place of their own on a PV. */
export const isVirtual: Trait = lv => hasSegment(lv, 'virtual', 'thin', 'vdo', 'unknown')

export const isCachevol: Trait = lv => lv.flags.has('CACHE_VOL')

/** The RAID segment that the LV has, or serves as an image or as an image's metadata. */
export function raidOf(lv: LogicalVolume): Extract<Segment, { kind: 'raid' }> | undefined {
  const segment = lv.as('raid') ?? lv.userAs('raid-image') ?? lv.userAs('raid-metadata')
  return segment?.is('raid') ? segment : undefined
}

/** Whether a pvmove holds the LV, or anything beneath it. */
export function isLocked(lv: LogicalVolume): boolean {
  if (lv.flags.has('LOCKED')) return true
  return lv.segments.some(segment => segment.links.some(link => carriesData(link) && isLockedPart(link.lv)))
}

const isLockedPart = memoised(isLocked)
