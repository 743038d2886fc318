import { Failure } from '../../base/failure.ts'
import type { LogicalVolume } from '../../metadata/model/logical-volume.ts'
import { Corruption } from '../../ondisk/corruption.ts'
import type { Check, Finding } from '../finding.ts'
import type { Patient } from '../patient.ts'
import { command } from '../shell.ts'
import { touchedBy } from '../touched.ts'

/** Thin pools and caches in whose own metadata the kernel has met an error. */
export const checkPoolHealth: Check = patient =>
  patient.groups
    .flatMap(({ vg }) => vg.lvs.filter(lv => lv.as('thin-pool') ?? lv.as('cache')))
    .flatMap((lv): Finding | [] => {
      const problem = trouble(lv, patient)
      if (!problem) return []
      const lvs = touchedBy([lv])
      const names = lvs.filter(each => !each.snapshot).map(each => each.fullName)
      return {
        kind: 'damaged-pool',
        severity: 'critical',
        where: lv.fullName,
        vg: lv.vg,
        problem,
        lvs,
        advice: 'Stop using its LVs, and have the metadata rebuilt. lvm2 keeps the old metadata in an LV of its own.',
        commands: [command('lvchange', ['-an'], names.toReversed()), command('lvconvert', ['--repair'], lv.fullName)],
      }
    })

function trouble(lv: LogicalVolume, { live, readings }: Patient): string | undefined {
  const status = live.status(lv, 'thin-pool') ?? live.status(lv, 'cache')
  const reading = readings.get(lv)
  if (status?.mode === 'failed') return 'It has failed, and refuses all reads and writes.'
  if (status?.needsCheck || (!(reading instanceof Failure) && reading?.damaged))
    return 'The kernel met an error in its metadata, and has marked it as in need of a check.'
  if (status?.mode === 'read-only' && lv.writable) return 'Its metadata has turned read-only, so new writes fail.'
  return reading instanceof Corruption ? reading.message : undefined
}
