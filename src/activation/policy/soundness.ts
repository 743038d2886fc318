import { carriesData } from '../../metadata/model/link.ts'
import type { LogicalVolume } from '../../metadata/model/logical-volume.ts'
import { isPlainName } from '../../metadata/model/names.ts'
import { isSplitImage, ownerLink } from '../../metadata/model/parts.ts'
import type { VolumeGroup } from '../../metadata/model/volume-group.ts'

/** What is wrong with an LV's own description, if anything. */
export function flawOf(lv: LogicalVolume): string | undefined {
  const [flag] = lv.flags.unknown
  const unknown = lv.segments.find(segment => segment.is('unknown'))
  if (!isPlainName(lv.name)) return 'has a name that lvm2 does not allow'
  if (lv.id === '') return 'has no valid UUID'
  if (flag !== undefined) return `has the unknown flag ${flag}`
  if (unknown) return unknown.foreign ? `has the unknown segment type ${unknown.type}` : 'is malformed'
  if (lv.segments.length > 1 && !lv.segments.every(({ kind }) => MAY_BE_SEVERAL.includes(kind)))
    return 'has several segments of a type that must fill an LV alone'
  return ownerLink(lv) && sharingFlaw(lv)
}

const MAY_BE_SEVERAL = ['striped', 'virtual', 'mirror']

/** Two writers on a part of an LV would destroy it. */
function sharingFlaw(part: LogicalVolume): string | undefined {
  if (part.users.filter(carriesData).length > 1) return 'is a part of several LVs at once'
  return part.visible && !part.snapshot && !isSplitImage(part) ? 'is visible, yet a part of another LV' : undefined
}

/** The LVs that claim what another claims too: extents, a UUID, or a thin pool's device. */
export function clashes(vg: VolumeGroup): Map<LogicalVolume, string> {
  const found = new Map<LogicalVolume, string>()
  const claimants = new Map<string, LogicalVolume>()
  const claim = (lv: LogicalVolume, key: string, what: string): void => {
    const other = claimants.get(key)
    if (other) found.set(lv, `has the ${what} of ${other.name}`).set(other, `has the ${what} of ${lv.name}`)
    else claimants.set(key, lv)
  }
  for (const lv of vg.lvs) {
    const thin = lv.as('thin')
    claim(lv, lv.id, 'UUID')
    if (thin) claim(lv, `${thin.pool.name}/${thin.deviceId}`, 'thin device ID')
  }
  for (const { kind, lvs } of vg.faults)
    if (kind === 'overlap') for (const lv of lvs) found.set(lv, 'holds extents that are allocated twice')
  return found
}
