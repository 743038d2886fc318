import { Status } from '../base/status.ts'
import type { DeviceRecord } from '../metadata/scan/read-devices.ts'
import { toSectors } from '../report/fields/rules/metadata-areas.ts'
import { formatSize } from '../report/units.ts'
import type { Handlers } from './support/context.ts'

const SIZE_WIDTH = 15

export const handlers: Handlers<'lvmdiskscan'> = {
  async list(context) {
    const { invocation, out } = context
    const onlyPvs = invocation.options.has('lvmpartition')
    if (onlyPvs) out.warn('Only PVs are listed and counted.')
    const { records, problems } = await context.inventory()
    // Each device is listed for itself, so none is preferred to another.
    for (const { kind, message } of problems) if (kind !== 'duplicate-pv') out.warn(message)

    const width = records.reduce((most, { device }) => Math.max(most, device.name.length), 0)
    const pvs = records.filter(record => record.label)
    for (const { device, label } of onlyPvs ? pvs : records) {
      const size = formatSize(toSectors(BigInt(device.source.size)), out.style.sizes).padStart(SIZE_WIDTH)
      out.print(`${device.name.padEnd(width)} [${size}] ${label ? 'LVM physical volume' : ''}`)
    }
    const others = records.filter(record => !record.label)
    const totals = [
      ...(onlyPvs ? [] : counts(others, 'disk', 'partition')),
      ...counts(pvs, 'LVM physical volume whole disk', 'LVM physical volume'),
    ]
    for (const total of totals) out.print(total)
    return Status.ok
  },
}

/** To lvm2, whatever has a name that ends in a digit is a partition. */
function counts(records: readonly DeviceRecord[], diskNoun: string, partitionNoun: string): string[] {
  const partitions = records.filter(({ device }) => /\d$/.test(device.name)).length
  const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`
  return [counted(records.length - partitions, diskNoun), counted(partitions, partitionNoun)]
}
