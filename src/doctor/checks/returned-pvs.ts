import type { Check } from '../finding.ts'
import { scanProblems } from '../patient.ts'
import { command } from '../shell.ts'
import { touchedOn } from '../touched.ts'

export const checkReturnedPvs: Check = patient =>
  scanProblems(patient, 'returned-pv').map(({ kind, group: { vg }, device, pv, message }) => {
    const lvs = touchedOn([pv])
    const where = device?.name ?? vg.name
    return {
      kind,
      severity: lvs.length > 0 ? 'critical' : 'warning',
      where,
      vg,
      problem: message,
      lvs,
      advice: 'Take it back into the VG.',
      commands: [command('vgextend', ['--restoremissing'], vg.name, where)],
    }
  })
