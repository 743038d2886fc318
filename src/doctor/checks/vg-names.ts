import { groupBy } from '../../base/group-by.ts'
import type { VolumeGroup } from '../../metadata/model/volume-group.ts'
import type { Check } from '../finding.ts'
import type { Patient } from '../patient.ts'
import { command } from '../shell.ts'

/** The VGs of each name that several have. */
export function namesakes({ groups }: Patient): [name: string, vgs: VolumeGroup[]][] {
  const byName = groupBy(
    groups,
    ({ vg }) => vg.name,
    ({ vg }) => vg,
  )
  return [...byName].filter(([, vgs]) => vgs.length > 1)
}

export const checkVgNames: Check = patient => {
  const taken = new Set(patient.inventory.groups.map(({ vg }) => vg.name))
  const inUse = (vg: VolumeGroup): number => Number(vg.lvs.some(lv => patient.live.isActive(lv)))
  return namesakes(patient).map(([name, vgs]) => {
    const [, ...others] = vgs.toReversed().sort((a, b) => inUse(b) - inUse(a))
    return {
      kind: 'duplicate-vg-name',
      severity: 'warning',
      where: name,
      problem: `${vgs.length} VGs are named ${name}: ${vgs.map(vg => described(vg, patient)).join(' and ')}.`,
      lvs: vgs.flatMap(vg => vg.lvs.filter(lv => lv.visible)),
      advice: 'Rename all but one. Leave the name to the VG that fstab or the boot loader means by it.',
      commands: others.map(vg => command('vgrename', [], vg.id, freshName(name, taken))),
    }
  })
}

/** VGs of different names with one UUID. */
export const checkVgUuids: Check = ({ groups }) => {
  const byId = groupBy(
    groups,
    ({ vg }) => vg.id,
    ({ vg }) => vg,
  )
  return [...byId]
    .filter(([, vgs]) => vgs.length > 1)
    .map(([id, vgs]) => ({
      kind: 'duplicate-vg-uuid',
      severity: 'warning',
      where: id,
      problem: `The VGs ${vgs.map(vg => vg.name).join(' and ')} have the same UUID.`,
      lvs: vgs.flatMap(vg => vg.lvs.filter(lv => lv.visible)),
      advice:
        'If they are copies, give all but one a new UUID. If they list the same PVs, a PV missed a rename instead.',
      commands: vgs.slice(1).map(vg => command('vgchange', ['--uuid'], vg.name)),
    }))
}

function described(vg: VolumeGroup, { groups }: Patient): string {
  const pvs = groups.find(group => group.vg === vg)?.pvs() ?? []
  return `${vg.id} (on ${pvs.map(pv => pv.name ?? 'a missing PV').join(', ')})`
}

function freshName(name: string, taken: Set<string>): string {
  let number = 2
  while (taken.has(`${name}_${number}`)) number++
  taken.add(`${name}_${number}`)
  return `${name}_${number}`
}
