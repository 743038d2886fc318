import type { Settings } from '../../config/settings.ts'
import type { LogicalVolume } from '../../metadata/model/logical-volume.ts'
import type { VolumeGroup } from '../../metadata/model/volume-group.ts'

/** The LVs that activation starts from. Every other LV comes up, if at all, as a part of one of these. */
export function topLvs(vg: VolumeGroup): LogicalVolume[] {
  const tops = [...new Set(vg.lvs.map(sparseToOrigin))].filter(
    lv => lv.isVirtualOrigin || (lv.visible && !isOnlyAPart(lv)),
  )
  // Fixed numbers go first, before the kernel hands them to others.
  return tops.filter(lv => lv.fixedNumber).concat(tops.filter(lv => !lv.fixedNumber))
}

const sparseToOrigin = (lv: LogicalVolume): LogicalVolume =>
  lv.snapshot?.origin.isVirtualOrigin ? lv.snapshot.origin : lv

const isOnlyAPart = (lv: LogicalVolume): boolean => Boolean(lv.snapshot ?? lv.as('cache-pool') ?? lv.as('vdo-pool'))

/** Why an LV is not meant to be activated automatically, if it is not. */
export function reasonToSkip(lv: LogicalVolume, settings: Settings, ignoreSkipFlag: boolean): string | undefined {
  const { hostTags } = settings
  if (lv.flags.has('ACTIVATION_SKIP') && !ignoreSkipFlag) return 'it is marked to be skipped'
  if (lv.flags.has('NOAUTOACTIVATE')) return 'its autoactivation is off'
  for (const path of ['activation/auto_activation_volume_list', 'activation/volume_list'] as const) {
    const list = settings.get(path)
    if (list && !isListed(lv, list, hostTags)) return `it is not in ${path}`
  }
  if (!settings.get('activation/volume_list') && hostTags.length > 0 && !isListed(lv, ['@*'], hostTags))
    return "it has none of this host's tags"
  return undefined
}

/** Whether one of the items, each "VG", "VG/LV", "@TAG" or "@*", stands for the LV. */
export function isListed(lv: LogicalVolume, items: readonly string[], hostTags: readonly string[]): boolean {
  const hasTag = (tag: string): boolean => lv.tags.includes(tag) || lv.vg.tags.includes(tag)
  return items.some(item => {
    if (item === '@*') return hostTags.some(hasTag)
    return item.startsWith('@') ? hasTag(item.slice(1)) : item === lv.vg.name || item === lv.fullName
  })
}
