import { memoised } from '../../base/memoised.ts'
import type { LogicalVolume } from '../../metadata/model/logical-volume.ts'
import { isPlainName } from '../../metadata/model/names.ts'
import { partsOf } from '../../metadata/model/parts.ts'
import type { PhysicalVolume } from '../../metadata/model/physical-volume.ts'
import type { VolumeGroup } from '../../metadata/model/volume-group.ts'
import type { FoundVg } from '../../metadata/scan/found-vg.ts'
import { type ActivationMode, missingPvObjection } from './missing.ts'
import { reshapingLvs } from './reshape.ts'
import { clashes, flawOf } from './soundness.ts'
import { unfinishedWork } from './unfinished.ts'

export interface Circumstances {
  readonly mode: ActivationMode
  /** The UUIDs of PVs that were found on several devices. */
  readonly duplicatePvs: ReadonlySet<string>
}

/** Why no LV of a VG is safe to activate, if that is so. */
export function vgRefusal(vg: VolumeGroup): string | undefined {
  const [flag] = vg.flags.unknown
  if (!isPlainName(vg.name)) return 'lvm2 does not allow its name'
  if (flag !== undefined) return `it has the unknown flag ${flag}`
  if (vg.lockType !== undefined && vg.lockType !== 'none') return `it needs ${vg.lockType} locks, which only lvm2 takes`
  if (vg.persist.includes('require')) return 'it needs a persistent reservation, which only lvm2 makes'
  return undefined
}

/** Gives a function that tells why an LV is not safe to activate, if it is not. */
export async function lvRefusals(
  group: FoundVg,
  { mode, duplicatePvs }: Circumstances,
): Promise<(top: LogicalVolume) => string | undefined> {
  const clashing = clashes(group.vg)
  const reshaping = await reshapingLvs(group)
  const doubtAbout = (pv: PhysicalVolume): string | undefined => {
    const [flag] = pv.flags.unknown
    if (duplicatePvs.has(pv.id)) return `lies on the PV ${pv.id}, which is on several devices`
    return flag === undefined ? undefined : `lies on the PV ${pv.id}, which has the unknown flag ${flag}`
  }
  const objectionTo = memoised(
    (lv: LogicalVolume) =>
      flawOf(lv) ??
      clashing.get(lv) ??
      unfinishedWork(lv) ??
      (reshaping.has(lv) ? 'is being reshaped' : undefined) ??
      lv.segments.flatMap(({ areas }) => areas.flatMap(({ pv }) => (pv && doubtAbout(pv)) ?? []))[0],
  )
  return top => {
    for (const part of partsOf(top)) {
      const objection = objectionTo(part)
      if (objection) return `${part === top ? 'it' : part.name} ${objection}`
    }
    return missingPvObjection(top, group, mode)
  }
}
