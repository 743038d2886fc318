import { Failure } from '../../base/failure.ts'
import { SECTOR } from '../../machine/block-source.ts'
import type { SegmentOf } from '../../metadata/segments/index.ts'
import { Corruption } from '../../ondisk/corruption.ts'
import type { Check, Finding } from '../finding.ts'
import { alarming } from '../fullness.ts'
import type { Patient } from '../patient.ts'
import { growth } from '../room.ts'
import { command } from '../shell.ts'

const ENTRY_BYTES = 16

type Snapshot = SegmentOf<'snapshot'>

export const checkSnapshots: Check = patient =>
  patient.groups
    .flatMap(({ vg }) => vg.lvs.flatMap(lv => lv.snapshot ?? []))
    .flatMap(snapshot => invalid(snapshot, patient) ?? nearlyFull(snapshot, patient) ?? [])

function invalid({ store }: Snapshot, { live, readings }: Patient): Finding | undefined {
  const reading = readings.get(store)
  const state = live.status(store, 'snapshot')?.state
  const isInvalid = state === 'invalid' || (!(reading instanceof Failure) && reading?.damaged)
  if (!isInvalid && !(reading instanceof Corruption)) return undefined
  return {
    kind: 'invalid-snapshot',
    severity: 'critical',
    where: store.fullName,
    vg: store.vg,
    problem: reading instanceof Corruption ? reading.message : 'The snapshot ran out of room or met an error.',
    lvs: [store],
    advice: 'Its contents cannot be had again, so remove it. Its origin is not harmed.',
    commands: [command('lvremove', [], store.fullName)],
  }
}

function nearlyFull(snapshot: Snapshot, { live }: Patient): Finding | undefined {
  const { store } = snapshot
  const fullness = snapshot.merging || holdsWholeOrigin(snapshot) ? undefined : alarming(live.dataPercent(store))
  return (
    fullness && {
      kind: 'snapshot-nearly-full',
      severity: fullness.severity,
      where: store.fullName,
      vg: store.vg,
      problem: `The snapshot is ${fullness.words}. A write to its origin that finds no room destroys it.`,
      lvs: [store],
      ...growth(store, extents => command('lvextend', ['-l', `+${extents}`], store.fullName)),
    }
  )
}

/** Such a store never overflows: it has a header, and a chunk and an entry for each chunk of the origin. */
function holdsWholeOrigin({ origin, store, chunkSize }: Snapshot): boolean {
  const chunks = Math.ceil(Number(origin.size) / chunkSize)
  const areas = Math.floor((chunks * ENTRY_BYTES) / (chunkSize * SECTOR)) + 1
  return Number(store.size) >= (1 + areas + chunks) * chunkSize
}
