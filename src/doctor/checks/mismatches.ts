import type { Check, Finding } from '../finding.ts'
import { command } from '../shell.ts'
import { touchedBy } from '../touched.ts'

export const checkMismatches: Check = ({ groups, live }) =>
  groups
    .flatMap(({ vg }) => vg.lvs)
    .flatMap((lv): Finding | [] => {
      const mismatches = live.raidStatus(lv)?.mismatches
      if (!mismatches) return []
      return {
        kind: 'raid-mismatches',
        severity: 'warning',
        where: lv.fullName,
        vg: lv.vg,
        problem: `The last scrub found ${mismatches} sectors in which the images disagree.`,
        lvs: touchedBy([lv]),
        advice: 'Make them agree. RAID cannot tell which is right, so check the data afterwards.',
        commands: [command('lvchange', ['--syncaction', 'repair'], lv.fullName)],
      }
    })
