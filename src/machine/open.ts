import type { Environment } from '../base/files.ts'
import { hostFiles } from './files/host-files.ts'
import { hostMachine } from './host/host.ts'
import { Disks } from './io/disks.ts'
import type { Lanes } from './io/lanes.ts'
import type { Machine } from './machine.ts'

export interface MachineRequest {
  /** The values of `--from`; none for this host. */
  readonly from: readonly string[]
  readonly env: Environment
  /** Whether an image may name backing files and extents outside its own folder. */
  readonly allowOutsideFiles?: boolean
  /** Buffers left by earlier commands, which are costly to make. */
  readonly lanes?: Lanes
}

export async function openMachine({ from, env, allowOutsideFiles = false, lanes }: MachineRequest): Promise<Machine> {
  const disks = new Disks(lanes)
  if (from.length === 0) return hostMachine(env, disks)
  const { machineFrom } = await import('./sources.ts')
  return machineFrom(from, { disks, allowOutsideFiles, systemFiles: env.LVM_SYSTEM_DIR ? hostFiles : undefined })
}
