import { memoised } from '../../base/memoised.ts'
import type { Segment } from '../segments/index.ts'
import { carriesData, type Link, type Role } from './link.ts'
import type { LogicalVolume } from './logical-volume.ts'

// What an LV is, by its own segments and by the parts that it plays for others.

export type Trait = (lv: LogicalVolume) => boolean

/** So many are gone through faster than a result is looked up. */
const FEW_SEGMENTS = 8

export function plays(lv: LogicalVolume, ...roles: Role[]): boolean {
  if (lv.users.length > 0) for (const role of roles) if (lv.userAs(role)) return true
  return false
}

/** For work that goes through an LV's segments, which a report would otherwise repeat for each of them. */
export function oncePerLv<T>(compute: (lv: LogicalVolume) => T): (lv: LogicalVolume) => T {
  const kept = memoised(compute)
  return lv => (lv.segments.length > FEW_SEGMENTS ? kept(lv) : compute(lv))
}

/** For a rule that gives the same for all LVs of a kin, as most LVs of a large VG are. */
export function oncePerKin<T>(compute: (lv: LogicalVolume) => T): (lv: LogicalVolume) => T {
  const known = new WeakMap<object, T>()
  const otherwise = oncePerLv(compute)
  return lv => {
    const { kin } = lv
    if (!kin) return otherwise(lv)
    const value = known.get(kin) ?? compute(lv)
    known.set(kin, value)
    return value
  }
}

const kindsOf = memoised((lv: LogicalVolume) => [...new Set(lv.segments.map(segment => segment.kind))])

export function hasSegment(lv: LogicalVolume, ...kinds: Segment['kind'][]): boolean {
  const only = lv.segments[0]
  if (only && lv.segments.length === 1) return kinds.includes(only.kind)
  return kindsOf(lv).some(kind => kinds.includes(kind))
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
export const isLocked: Trait = oncePerLv(lv => lv.flags.has('LOCKED') || lv.segments.some(liesOnLocked))

const liesOnLocked = (segment: Segment): boolean => segment.links.some(leadsToLocked)
const leadsToLocked = (link: Link): boolean => carriesData(link) && isLockedPart(link.lv)
const isLockedPart = memoised(isLocked)
