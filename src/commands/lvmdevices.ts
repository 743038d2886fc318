import { Failure } from '../base/failure.ts'
import { Status } from '../base/status.ts'
import type { ListedDevice } from '../machine/machine.ts'
import type { Handlers } from './support/context.ts'

const NONE = 'none'

export const handlers: Handlers<'lvmdevices'> = {
  async list(context) {
    const { out, machine } = context
    const { devicesFile } = context.filters()
    if (machine.kind === 'files') throw new Failure('Images and metadata texts have no devices file.')
    if (!devicesFile) throw new Failure('No devices file is in use: see devices/use_devicesfile and --devicesfile.')
    const { listed } = await context.devices()
    if (!listed) throw new Failure(`The devices file ${devicesFile.path} does not exist.`)
    for (const device of listed) out.print(describe(device))
    return Status.ok
  },
}

function describe({ name = NONE, entry }: ListedDevice): string {
  const { idType, idName = NONE, deviceName = NONE, pvId = NONE, partition } = entry
  const part = partition > 0 ? ` PART=${partition}` : ''
  return `Device ${name} IDTYPE=${idType} IDNAME=${idName} DEVNAME=${deviceName} PVID=${pvId}${part}`
}
