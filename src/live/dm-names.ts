import { memoised } from '../base/memoised.ts'
import type { Role } from '../metadata/model/link.ts'
import type { LogicalVolume } from '../metadata/model/logical-volume.ts'
import type { VolumeGroup } from '../metadata/model/volume-group.ts'
import { bareUuid } from '../metadata/uuid.ts'

/** The suffix that marks an internal LV's UUID, so that tools such as blkid leave its device alone. */
const SUFFIX_OF_ROLE = new Map<Role, string>([
  ['cache-origin', 'real'],
  ['writecache-origin', 'real'],
  ['cache-data', 'cdata'],
  ['cache-metadata', 'cmeta'],
  ['thin-data', 'tdata'],
  ['thin-metadata', 'tmeta'],
  ['vdo-data', 'vdata'],
])

/** A single dash parts the VG from the LV, so those within a name are doubled. */
export const escapeDmName = (name: string): string => name.replaceAll('-', '--')

const uuidPrefix = memoised((vg: VolumeGroup) => `LVM-${bareUuid(vg.id)}`)

/** The name of an LV's device, or of one of its layers: `vg-lv`, `vg-pool-tpool`. */
export function dmName(lv: LogicalVolume, layer?: string): string {
  return `${escapeDmName(lv.vg.name)}-${escapeDmName(lv.name)}${layer ? `-${layer}` : ''}`
}

/** The UUID of an LV's device, or of one of its layers, as lvm2 2.03.16 writes it. */
export function dmUuid(lv: LogicalVolume, layer: string | undefined = ownSuffix(lv)): string {
  return `${uuidPrefix(lv.vg)}${bareUuid(lv.id)}${layer ? `-${layer}` : ''}`
}

/** Each UUID that some release of lvm2 gives an LV's own device. */
export function knownDmUuids(lv: LogicalVolume): string[] {
  const bare = dmUuid(lv, '')
  const suffix = ownSuffix(lv)
  // Where the LV has a layer called real, that suffix is taken.
  if (suffix === undefined && (innerLayer(lv) === 'real' || lv.snapshot)) return [bare]
  // Releases before 2.02.106 mark nothing; recent ones mark legs, logs and pvmove's LV as real too.
  const marked = `${bare}-${suffix ?? 'real'}`
  if (suffix) return [marked, bare]
  return lv.userAs('integrity-metadata') ? [bare, marked, `${bare}-imeta`] : [bare, marked]
}

/** The layer that holds an LV's segments, where its own device only lies on top of that. */
export function innerLayer(lv: LogicalVolume): 'tpool' | 'vpool' | 'real' | undefined {
  if (lv.as('thin-pool')) return 'tpool'
  if (lv.as('vdo-pool')) return 'vpool'
  return lv.userAs('snapshot-origin') || lv.userAs('external-origin') ? 'real' : undefined
}

function ownSuffix(lv: LogicalVolume): string | undefined {
  if (lv.flags.has('CACHE_VOL')) return 'cvol'
  if (lv.users.length > 0) for (const [role, suffix] of SUFFIX_OF_ROLE) if (lv.userAs(role)) return suffix
  return lv.as('thin-pool') || lv.as('vdo-pool') ? 'pool' : undefined
}
