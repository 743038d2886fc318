import type { Files } from '../../base/files.ts'
import { once } from '../../base/once.ts'
import type { DeviceMapper, MappedDevice } from '../device-mapper.ts'
import { numericAttribute } from '../files/sysfs.ts'
import { type MappedInfo, parseTargets } from './dmsetup-text.ts'

/** Where device-mapper's state is to be had. Each part is asked for at most once. */
export interface MapperSource {
  info(): readonly MappedInfo[]
  text(report: 'table' | 'status'): string
  statistics?(device: MappedInfo): string | undefined
}

/** For sources that cannot tell what is active, and for `--driverloaded n`. */
export const inactiveMapper: DeviceMapper = { available: false, byUuid: () => undefined, all: () => [] }

export function mapperOf(source: MapperSource, files: Files): DeviceMapper {
  const tables = once(() => parseTargets(source.text('table')))
  const statuses = once(() => parseTargets(source.text('status')))
  const complete = (info: MappedInfo): MappedDevice => ({
    ...info,
    table: () => tables().get(info.name) ?? [],
    status: () => statuses().get(info.name) ?? [],
    statistics: once(() => source.statistics?.(info)),
    readAheadSectors() {
      const kib = numericAttribute(files, `/sys/block/dm-${info.minor}/queue/read_ahead_kb`)
      return kib === undefined ? undefined : kib * 2
    },
  })
  const all = once(() => source.info().map(complete))
  const byUuid = once(() => new Map(all().map(device => [device.uuid, device])))
  return { available: true, all, byUuid: uuid => byUuid().get(uuid) }
}
