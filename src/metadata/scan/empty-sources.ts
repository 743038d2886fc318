import { groupBy } from '../../base/group-by.ts'
import { HEAD_BYTES, SECTOR } from '../../machine/block-source.ts'
import type { Inventory } from './inventory.ts'
import type { Problem } from './problem.ts'
import type { DeviceRecord } from './read-devices.ts'

/** A file that the user named, and in which nothing could be read. */
export interface EmptySource {
  readonly message: string
  /** The problems that the message stands for. */
  readonly problems: readonly Problem[]
  /** A sound disk without a PV, given beside a source that has one. A VM's disks often include such. */
  readonly isHarmless: boolean
}

/** On a machine a blank disk is no fault. An image or a text was named because it should hold something. */
export function emptySources({ records, orphans, groups, problems }: Inventory): EmptySource[] {
  const orphaned = new Set(orphans.map(({ device }) => device))
  const isCutOff = ({ device, areas }: DeviceRecord): boolean =>
    orphaned.has(device) && areas[0]?.problem?.kind === 'area-cut-off'

  const holdsPv = (record: DeviceRecord): boolean => record.label !== undefined && !isCutOff(record)
  const foundAnything = groups.length > 0 || records.some(holdsPv)

  const empty: EmptySource[] = []
  for (const [image, parts] of groupBy(records, record => record.device.image)) {
    if (image === undefined || parts.some(holdsPv)) continue
    const own = problems.filter(({ device }) => device?.image === image)
    const unseen = parts.find(({ device }) => device.isPastEnd)?.device
    const lack = unseen ? `${image} is cut off before ${unseen.name}, and so` : image
    const isHarmless = foundAnything && own.length === 0 && !unseen && parts.every(isWhole)
    empty.push({ message: own[0]?.message ?? `${lack} holds no LVM physical volume.`, problems: own, isHarmless })
  }
  const badTexts = groups.length === 0 ? problems.filter(({ kind }) => kind === 'bad-text-file') : []
  return empty.concat(badTexts.map(problem => ({ message: problem.message, problems: [problem], isHarmless: false })))
}

/** A file of another size is no disk, or was cut off before a label could be seen. */
const isWhole = ({ device: { name, image, source } }: DeviceRecord): boolean =>
  name !== image || (source.size >= HEAD_BYTES && source.size % SECTOR === 0)
