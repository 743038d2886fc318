import { groupBy } from '../../base/group-by.ts'
import type { FoundPv } from '../../metadata/scan/found-pv.ts'
import type { FoundVg } from '../../metadata/scan/found-vg.ts'
import type { Check, Remedy } from '../finding.ts'
import { command } from '../shell.ts'
import { touchedOn } from '../touched.ts'

const PATHS = 'If these are several paths to one disk, set up multipath or devices/filter, and run nothing.'

/** One finding for a VG, since its clones must be imported together. */
export const checkDuplicatePvs: Check = ({ inventory }) => {
  const byGroup = groupBy(inventory.duplicates, pv => pv.group)
  return Array.from(byGroup, ([group, spares]) => {
    const devices = new Set(spares.map(pv => pv.device))
    const ids = new Set(spares.map(pv => pv.label?.pvId))
    const problems = inventory.problems.filter(({ kind, device }) => kind === 'duplicate-pv' && devices.has(device))
    return {
      kind: 'duplicate-pv',
      severity: 'warning',
      where: namesOf(spares).join(', '),
      vg: group?.vg,
      problem: problems.map(({ message }) => message).join(' '),
      lvs: touchedOn(group?.vg.pvs.filter(pv => ids.has(pv.id)) ?? []),
      ...remedy(group, spares, ids.size),
    }
  })
}

const namesOf = (pvs: readonly FoundPv[]): string[] => pvs.flatMap(pv => pv.name ?? [])

function remedy(group: FoundVg | undefined, spares: readonly FoundPv[], distinct: number): Remedy {
  const names = namesOf(spares)
  if (!group)
    return {
      advice: `${PATHS} If they are clones, give each a UUID of its own.`,
      commands: names.map(name => command('pvchange', ['--devices', name, '--uuid'], name)),
    }
  if (distinct < group.vg.pvs.length)
    return {
      advice: `${PATHS} Only part of the VG was cloned: detach the clone or, if it is not wanted, remove its label.`,
      commands: names.map(name => command('pvremove', ['--devices', name, '-ff'], name)),
    }
  const sets = distinct === 1 ? names.map(name => [name]) : distinct === names.length ? [names] : [['CLONED_DEVICES']]
  return {
    advice: `${PATHS} If they are clones, make each set of them a VG of its own.`,
    // vgimportclone adds a number where the name is taken.
    commands: sets.map(set => command('vgimportclone', ['--basevgname', `${group.vg.name}_clone`], set)),
  }
}
