import type { LogicalVolume } from '../../metadata/model/logical-volume.ts'
import { isPvmove } from '../../metadata/model/traits.ts'
import type { FoundVg } from '../../metadata/scan/found-vg.ts'
import { activating } from '../activation.ts'
import type { Check, Finding } from '../finding.ts'
import { Losses } from '../losses.ts'
import type { Patient } from '../patient.ts'
import { hasRoomToRepair } from '../room.ts'
import { command, NEW_DEVICE } from '../shell.ts'
import { touchedOn } from '../touched.ts'

/** One finding for a VG, since lvm2 drops all its missing PVs at once. */
export const checkMissingPvs: Check = patient =>
  patient.groups.flatMap(group => {
    const losses = new Losses(group, patient)
    return losses.pvs.size > 0 ? finding(group, losses, patient) : []
  })

function finding(group: FoundVg, losses: Losses, patient: Patient): Finding {
  const { vg } = group
  const pvs = [...losses.pvs]
  const lvs = touchedOn(pvs)
  const lost = vg.lvs.filter(lv => (lv.visible || lv.isPoolMetadataSpare) && losses.isLost(lv))
  const sentences = pvs.map(({ id, deviceHint }) => {
    const owner = group.placement?.taken.get(id)?.owner
    const fate = owner ? `now belongs to VG ${owner.name}` : 'is missing'
    return `PV ${id}${deviceHint === undefined ? '' : `, last seen as ${deviceHint},`} ${fate}.`
  })
  const removal =
    lost.length > 0 ? ' This removes for good the LVs that lost data, so first copy out what is left.' : ''
  return {
    kind: 'missing-pv',
    severity: lvs.length > 0 ? 'critical' : 'warning',
    where: vg.name,
    vg,
    problem: sentences.join(' '),
    lvs,
    advice: `If the disk is only detached or filtered out, bring it back and run nothing. Otherwise go on without it.${removal}`,
    commands: [
      ...(vg.lvs.some(isPvmove) ? ['pvmove --abort'] : []),
      ...removing(lost),
      ...repairing(group, losses, patient),
      command('vgreduce', ['--removemissing'], vg.name),
    ],
  }
}

/** Thin LVs and snapshots go with their pool or origin. */
function removing(lost: readonly LogicalVolume[]): string[] {
  const doomed = new Set<LogicalVolume | undefined>(lost)
  const named = lost.filter(lv => !doomed.has(lv.snapshot?.origin ?? (lv.as('thin') ?? lv.as('vdo'))?.pool))
  const names = named.map(lv => lv.fullName)
  return names.length > 0 ? [command('lvremove', [], names)] : []
}

function repairing(group: FoundVg, losses: Losses, { live, wreckage }: Patient): string[] {
  const weakened = group.vg.lvs.filter(lv => losses.isWeakened(lv))
  const arrays = weakened.flatMap(lv => lv.as('raid') ?? lv.as('mirror') ?? [])
  const cached = weakened.filter(lv => lv.as('cache') ?? lv.as('writecache'))
  const replacements = Array.from(losses.pvs, pv => wreckage.blankFor(pv)?.name ?? NEW_DEVICE)
  const needsRoom = arrays.some(array => !hasRoomToRepair(group, array, losses))
  return [
    ...cached.map(lv => command('lvconvert', ['--uncache', '--force'], lv.fullName)),
    ...(needsRoom ? [command('vgextend', [], group.vg.name, replacements)] : []),
    ...arrays.flatMap(({ lv }) => [...activating(lv, live), command('lvconvert', ['--repair'], lv.fullName)]),
  ]
}
