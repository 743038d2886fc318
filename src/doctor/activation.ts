import type { Live } from '../live/live.ts'
import type { LogicalVolume } from '../metadata/model/logical-volume.ts'
import { command } from './shell.ts'
import { touchedBy } from './touched.ts'

/** What must run before a command that needs the LV active. A hidden LV comes up with the nearest one above it. */
export function activating(lv: LogicalVolume, live: Live): string[] {
  // lvm2 repairs an old-style mirror as it is, and refuses to activate it until then.
  if (live.isActive(lv) || lv.as('mirror')) return []
  const [top = lv] = touchedBy([lv])
  const skipped = top.flags.has('ACTIVATION_SKIP') ? ['-K'] : []
  return [command('lvchange', ['-ay', ...skipped, '--activationmode', 'degraded'], top.fullName)]
}
