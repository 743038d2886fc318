import { Failure } from '../base/failure.ts'
import { Status, worse } from '../base/status.ts'
import { statOf } from '../machine/files/host-files.ts'
import { Disks } from '../machine/io/disks.ts'
import type { Excluded } from '../machine/machine.ts'
import { NOT_FOUND } from '../machine/selection/select.ts'
import type { Region } from '../metadata/disk/label.ts'
import { RING_MAGIC } from '../metadata/disk/ring.ts'
import { dumps, inspectCommitted } from './pvck/dumps.ts'
import { Inspection } from './pvck/inspection.ts'
import { inspectLabel } from './pvck/label.ts'
import { dumpSettings } from './pvck/settings.ts'
import type { Context, Handlers } from './support/context.ts'

export const handlers: Handlers<'pvck'> = {
  async check(context) {
    let status: Status = Status.ok
    for (const path of context.invocation.positionals) {
      const pv = await open(context, path)
      // lvm2 does not count a device that it cannot use as a failure.
      if ('excluded' in pv) context.out.error(`Cannot use ${path}: ${pv.excluded}.`)
      else status = worse(status, await check(pv))
    }
    return status
  },

  async dump(context) {
    const { options, positionals } = context.invocation
    const [path = ''] = positionals
    const dump = dumps[options.last('dump') ?? '']
    if (!dump) throw new Error('a value of --dump has no handler')
    const pv = await open(context, path)
    if ('excluded' in pv) throw new Failure(`Cannot use ${path}: ${pv.excluded}.`)
    return dump(pv, dumpSettings(options))
  },
}

/** A device of the machine, or else a plain file. A file that `--from` names is seen through its container. */
async function open(context: Context, path: string): Promise<Inspection | Excluded> {
  const stats = statOf(path)
  const file = stats?.isFile() ? new Disks().image(path, stats.size) : undefined
  if (file && context.machine.kind !== 'files') return new Inspection(context, path, file)
  const devices = await context.devices()
  const device = devices.find(path)
  if (!('excluded' in device)) return new Inspection(context, device.name, device.source)
  return file && device === NOT_FOUND ? new Inspection(context, path, file) : device
}

async function check(pv: Inspection): Promise<Status> {
  const { recognised, sector, first, second } = await inspectLabel(pv)
  if (!recognised) {
    pv.context.out.error(`Could not find LVM label on ${pv.name}`)
    return Status.failed
  }
  const found: Region[] = []
  for (const region of [first, second].filter(region => region !== undefined)) {
    const { area } = await inspectCommitted(pv, region)
    if (area?.header.magic === RING_MAGIC) found.push(region)
  }
  pv.print(`Found label on ${pv.name}, sector ${sector}, type=LVM2 001`)
  for (const { offset, size } of found) pv.print(`Found text metadata area: offset=${offset}, size=${size}`)
  return pv.verdict()
}
