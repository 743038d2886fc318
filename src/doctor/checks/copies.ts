import type { FoundVg } from '../../metadata/scan/found-vg.ts'
import type { Problem } from '../../metadata/scan/problem.ts'
import type { Check, Finding } from '../finding.ts'
import { scanProblems } from '../patient.ts'
import { command } from '../shell.ts'
import { touchedOn } from '../touched.ts'

const ADVICE = {
  'stale-copy': 'Write the newest version to every PV.',
  'conflicting-copy': 'Compare the two with "pvck --dump metadata". If the one in use is right, write it to every PV.',
  'outdated-pv': 'Clear its old metadata, which makes it a free PV. First save what you need of the LVs that it held.',
  'old-pv-header': 'Have lvm2 write the header anew.',
} as const

/** PVs that disagree with the newest version of their VG. */
export const checkCopies: Check = patient => {
  const conflicts = patient.inventory.problems.filter(({ kind }) => kind === 'conflicting-copy')
  return [
    ...scanProblems(patient, 'stale-copy', 'outdated-pv', 'old-pv-header').map(problem =>
      finding(problem.kind, problem, problem.group),
    ),
    ...conflicts.flatMap(problem =>
      patient.groups
        .filter(({ placement }) => placement?.holders.some(({ device }) => device === problem.device))
        .map(group => finding('conflicting-copy', problem, group)),
    ),
  ]
}

function finding(kind: keyof typeof ADVICE, { device, message }: Problem, group: FoundVg): Finding {
  const { vg } = group
  return {
    kind,
    severity: 'warning',
    where: device?.name ?? vg.name,
    vg,
    problem: message,
    lvs: touchedOn([group.pvs().find(pv => pv.device === device)?.member]),
    advice: ADVICE[kind],
    commands: [command('vgck', ['--updatemetadata'], vg.name)],
  }
}
