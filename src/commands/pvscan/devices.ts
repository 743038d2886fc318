import { Failure } from '../../base/failure.ts'
import { Status } from '../../base/status.ts'
import { type OnlineFiles, parseNumber } from '../../boot/online.ts'
import type { Invocation } from '../../command-defs/invocation.ts'
import type { DeviceNumber } from '../../machine/machine.ts'
import type { Inventory } from '../../metadata/scan/inventory.ts'
import { type DeviceRecord, readDevice } from '../../metadata/scan/read-devices.ts'
import { scan } from '../../metadata/scan/scan.ts'
import { VgCache } from '../../metadata/scan/vg-cache.ts'
import type { Context } from '../support/context.ts'
import { isForeign } from '../support/ownership.ts'

/** What has become of a device that the command line names. */
export interface NamedDevice {
  readonly name: string
  readonly number: DeviceNumber | undefined
  readonly record: DeviceRecord | undefined
  /** Why there is no record. */
  readonly excluded: string | undefined
}

/** Paths and MAJOR:MINOR words. */
export function deviceNames({ positionals, options }: Invocation): string[] {
  const [majors, minors] = [options.all('major'), options.all('minor')]
  // One --major may serve several --minor.
  if (majors.length > minors.length || (majors.length !== 1 && majors.length !== minors.length))
    throw new Failure('Give each device both --major and --minor.', Status.usage)
  return [...positionals, ...minors.map((minor, index) => `${majors[index] ?? majors[0]}:${minor}`)]
}

/** Reads these devices and no other, since udev runs one command for each of perhaps thousands. */
export async function readNamed(context: Context, names: string[], online: OnlineFiles): Promise<NamedDevice[]> {
  const devices = await context.machine.devices({ ...context.filters(), focus: { paths: names, trusted: false } })
  for (const warning of devices.warnings) context.out.warn(warning)
  const cache = new VgCache()
  const read = async (name: string): Promise<NamedDevice> => {
    const found = devices.find(name)
    if ('excluded' in found) {
      const number = found.number ?? parseNumber(name) ?? online.numberOf(name)
      return { name, number, record: undefined, excluded: found.excluded }
    }
    return { name: found.name, number: found.number, record: await readDevice(found, cache), excluded: undefined }
  }
  return Promise.all(names.map(read))
}

/** Lists and reads every device as it is now, however lately this command has done so. */
export async function scanAfresh(context: Context): Promise<Inventory> {
  const { usable, warnings } = await context.machine.devices(context.filters())
  for (const warning of warnings) context.out.warn(warning)
  return scan({ devices: usable, mapper: context.machine.mapper, isLocal: vg => !isForeign(vg, context) })
}
