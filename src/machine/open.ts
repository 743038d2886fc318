import { relative } from 'node:path'
import type { Environment, Files } from '../base/files.ts'
import { type Foresight, noForesight } from '../base/foresight.ts'
import { hostFiles } from './files/host-files.ts'
import { hostMachine } from './host/host.ts'
import { Listings } from './host/listings.ts'
import { Disks } from './io/disks.ts'
import type { Lanes } from './io/lanes.ts'
import type { Machine } from './machine.ts'

export interface MachineRequest {
  /** The values of `--from`; none for this host. */
  readonly from: readonly string[]
  readonly env: Environment
  /** Whether an image may name backing files and extents outside its own folder. */
  readonly allowOutsideFiles?: boolean
  /** Left by earlier commands, and costly to make. */
  readonly lanes?: Lanes
  readonly listings?: Listings
  readonly foresee?: Foresight
}

export async function openMachine(request: MachineRequest): Promise<Machine> {
  const { from, env, allowOutsideFiles = false, lanes, listings = new Listings(), foresee = noForesight } = request
  const disks = new Disks(lanes)
  if (from.length === 0) return hostMachine(env, { disks, listings, foresee })
  const { machineFrom } = await import('./sources.ts')
  const systemDir = env.LVM_SYSTEM_DIR
  const machine = await machineFrom(from, { disks, allowOutsideFiles, systemFiles: systemDir ? hostFiles : undefined })
  return systemDir ? { ...machine, files: withHostFolder(machine.files, systemDir) } : machine
}

/** A source's files, but for one folder that is the real host's. */
function withHostFolder(files: Files, folder: string): Files {
  const filesFor = (path: string): Files => (/^\.\.(?:\/|$)/.test(relative(folder, path)) ? files : hostFiles)
  return { read: path => filesFor(path).read(path), list: path => filesFor(path).list(path) }
}
