import type { Live } from '../live/live.ts'
import type { DeviceMapper } from '../machine/device-mapper.ts'
import type { FoundVg } from '../metadata/scan/found-vg.ts'
import type { Inventory } from '../metadata/scan/inventory.ts'
import type { Problem, ProblemKind } from '../metadata/scan/problem.ts'
import type { Readings } from '../ondisk/usage.ts'
import type { Wreckage } from './wreckage/survey.ts'

/** All that the checks may look at. */
export interface Patient {
  readonly inventory: Inventory
  /** The VGs that are this host's to mend. */
  readonly groups: readonly FoundVg[]
  readonly mapper: DeviceMapper
  /** Where the kernel has no percentage, this gives the one on disk. */
  readonly live: Live
  readonly readings: Readings
  readonly wreckage: Wreckage
}

/** The problems of some kinds that the scan found within VGs. */
export function scanProblems<Kind extends ProblemKind>({ groups }: Patient, ...kinds: Kind[]) {
  const isWanted = (problem: Problem): problem is Problem & { kind: Kind } => kinds.some(kind => kind === problem.kind)
  return groups.flatMap(group =>
    group
      .problems()
      .filter(isWanted)
      .map(problem => ({ ...problem, group })),
  )
}
