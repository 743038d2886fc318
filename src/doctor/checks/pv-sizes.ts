import { SECTOR } from '../../machine/block-source.ts'
import type { Check, Finding } from '../finding.ts'
import { scanProblems } from '../patient.ts'
import { command } from '../shell.ts'
import { touchedBy } from '../touched.ts'

export const checkPvSizes: Check = patient =>
  scanProblems(patient, 'pv-larger-than-device').flatMap(({ kind, device, pv, message }): Finding | [] => {
    if (!device || !pv) return []
    const { vg } = pv
    const cutOff = vg
      .allocationsOn(pv)
      .filter(({ start, count }) => pv.peStart + vg.sectorsIn(start + count) > device.source.size / SECTOR)
    const common = { kind, where: device.name, vg, lvs: touchedBy(cutOff.map(({ segment }) => segment.lv)) }
    if (cutOff.length > 0)
      return {
        ...common,
        severity: 'critical',
        problem: `${message} Extents that are in use lie past its end.`,
        advice:
          'Give the partition, disk or image its old size back. No lvm2 command can mend this without losing data.',
        commands: [],
      }
    return {
      ...common,
      severity: 'warning',
      problem: message,
      advice: 'No LV reaches past its end yet. Shrink the PV to fit, before one does.',
      commands: [command('pvresize', [], device.name)],
    }
  })
