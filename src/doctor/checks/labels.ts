import type { Check, Finding, Remedy } from '../finding.ts'
import { command } from '../shell.ts'
import { touchedOn } from '../touched.ts'
import { rewriteFrom } from '../wreckage/rewrite.ts'
import type { Wreck } from '../wreckage/survey.ts'

export const checkLabels: Check = ({ wreckage }) => wreckage.wrecks.map(labelFinding)

function labelFinding(wreck: Wreck): Finding {
  const { record, copy, candidates } = wreck
  const { name } = record.device
  const lvs = touchedOn(candidates)
  const past = copy ? ` It appears to be a PV of VG ${copy.vg.name}.` : ''
  return {
    kind: record.problem ? 'bad-label' : 'wiped-label',
    severity: lvs.length > 0 ? 'critical' : 'warning',
    where: name,
    vg: copy?.vg,
    problem: (record.problem?.message ?? `${name} has no PV label.`) + past,
    lvs,
    ...remedy(wreck),
  }
}

function remedy({ record: { device }, copy, candidates }: Wreck): Remedy {
  const [pv, ...rivals] = candidates
  if (!copy || !pv)
    return {
      advice: 'No VG or backup here lists it. If you know it to hold nothing of value, make it an empty PV again.',
      commands: [command('pvcreate', [], device.name)],
    }
  if (rivals.length > 0) {
    const { advice, commands } = rewriteFrom(copy, device, 'PV_UUID')
    const choices = candidates.map(({ id, deviceHint = 'unnamed' }) => `${id} (${deviceHint})`).join(', ')
    return { advice: `${advice} For PV_UUID put the one that it was: ${choices}.`, commands }
  }
  const { advice, commands } = rewriteFrom(copy, device, pv.id)
  const readmit = pv.flags.has('MISSING') ? [command('vgextend', ['--restoremissing'], copy.vg.name, device.name)] : []
  return { advice: `Make sure that it is that disk. ${advice}`, commands: [...commands, ...readmit] }
}
