import type { Device } from '../../machine/machine.ts'
import type { Remedy } from '../finding.ts'
import { command } from '../shell.ts'
import type { Copy } from './copies.ts'

/** Writes a PV's label, headers and metadata anew, and leaves its extents alone. */
export function rewriteFrom(copy: Copy, device: Device, pvId: string): Remedy {
  const { vg, place } = copy
  const { file, commands } = copy.extract(device)
  return {
    advice:
      `The newest whole metadata of VG ${vg.name} (seqno ${vg.seqno}) is ${place}. Deactivate the LVs on ` +
      `${device.name}, and rewrite its label and metadata from that. Its extents are not written to.`,
    commands: [...commands, command('pvck', ['--repair', '--settings', `pv_uuid=${pvId}`, '-f', file], device.name)],
  }
}
