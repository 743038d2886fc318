import { groupBy } from '../../base/group-by.ts'
import type { Inventory } from './inventory.ts'
import type { Problem } from './problem.ts'
import type { DeviceRecord } from './read-devices.ts'

/** A file that the user named, and in which nothing could be read. */
export interface EmptySource {
  readonly message: string
  /** The problems that the message stands for. */
  readonly problems: readonly Problem[]
}

/** On a machine a blank disk is no fault. An image or a text was named because it should hold something. */
export function emptySources({ records, orphans, groups, problems }: Inventory): EmptySource[] {
  const orphaned = new Set(orphans.map(({ device }) => device))
  const isCutOff = ({ device, areas }: DeviceRecord): boolean =>
    orphaned.has(device) && areas[0]?.problem?.kind === 'area-cut-off'

  const empty: EmptySource[] = []
  for (const [image, parts] of groupBy(
    records,
    record => record.device.image,
    record => record,
  )) {
    if (image === undefined || parts.some(record => record.label && !isCutOff(record))) continue
    const own = problems.filter(({ device }) => device?.image === image)
    empty.push({ message: own[0]?.message ?? `${image} holds no LVM physical volume.`, problems: own })
  }
  const badTexts = groups.length === 0 ? problems.filter(({ kind }) => kind === 'bad-text-file') : []
  return empty.concat(badTexts.map(problem => ({ message: problem.message, problems: [problem] })))
}
