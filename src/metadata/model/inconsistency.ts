import { isPlainName } from './names.ts'
import type { VolumeGroup } from './volume-group.ts'

/** What lvm2 would refuse to write, though it is no bar to a report. Gives the first such thing, as a clause. */
export function inconsistencyIn(vg: VolumeGroup): string | undefined {
  const misnamed = vg.lvs.find(lv => !isPlainName(lv.name))
  if (misnamed) return `an LV cannot be named "${misnamed.name}"`
  const anonymous = vg.lvs.find(lv => lv.id === '')
  if (anonymous) return `LV ${anonymous.name} has no valid UUID`
  const stateless = vg.lvs.find(lv => lv.section.get('status') === undefined)
  if (stateless) return `LV ${stateless.name} has no status`
  const shared = repeatedId(vg.pvs) ?? repeatedId(vg.lvs)
  if (shared) return `two of its volumes have the UUID ${shared}`
  if (vg.shared && vg.lockArgs === undefined) return `it has the lock type ${vg.lockType}, but no lock_args`
  return undefined
}

function repeatedId(volumes: readonly { readonly id: string }[]): string | undefined {
  const seen = new Set<string>()
  return volumes.find(({ id }) => seen.size === seen.add(id).size)?.id
}
