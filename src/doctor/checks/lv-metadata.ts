import type { Check } from '../finding.ts'
import { scanProblems } from '../patient.ts'
import { command } from '../shell.ts'
import { touchedBy } from '../touched.ts'

/** Metadata that passes its checksum, and that lvm2 refuses all the same. */
export const checkLvMetadata: Check = patient =>
  scanProblems(patient, 'overlapping-extents', 'malformed-lv').map(({ kind, group: { vg }, lvs = [], message }) => ({
    kind,
    severity: 'critical',
    where: vg.name,
    vg,
    problem: message,
    lvs: touchedBy(lvs),
    advice:
      'Do not write to these LVs. For BACKUP_FILE put the last version without this fault, or a copy that you have ' +
      'corrected; "lvmlens history" shows what each version changed.',
    commands: [command('vgcfgrestore', ['--list'], vg.name), command('vgcfgrestore', ['-f', 'BACKUP_FILE'], vg.name)],
  }))
