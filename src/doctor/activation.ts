import type { Live } from '../live/live.ts'
import type { LogicalVolume } from '../metadata/model/logical-volume.ts'
import { command } from './shell.ts'
import { touchedBy } from './touched.ts'

/** What must run before a command that needs the LV active. A hidden LV comes up with the nearest one above it. */
export function activating(lv: LogicalVolume, live: Live): string[] {
  const [top = lv] = touchedBy([lv])
  const skipped = top.flags.has('ACTIVATION_SKIP') ? ['-K'] : []
  return live.isActive(lv)
    ? []
    : [command('lvchange', ['-ay', ...skipped, '--activationmode', 'degraded'], top.fullName)]
}
