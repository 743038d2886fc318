import type { VolumeGroup } from '../../metadata/model/volume-group.ts'
import type { Context } from './context.ts'

/** Whether a VG belongs to another host. Images and texts are on no host, unless a system ID is set for them. */
export function isForeign(vg: VolumeGroup, { settings, machine }: Pick<Context, 'settings' | 'machine'>): boolean {
  const { owner } = vg
  if (owner === undefined) return false
  if (settings.systemId === undefined) return machine.kind !== 'files'
  return owner !== settings.systemId && !settings.extraSystemIds.includes(owner)
}
