import manifest from '../../package.json' with { type: 'json' }
import { Status } from '../base/status.ts'
import { lvm2Release } from '../command-defs/release.ts'
import type { Handlers } from './support/context.ts'

export const handlers: Handlers<'version'> = {
  // Programs read these lines to choose their options, so they name the lvm2 that we match.
  show({ out, mapper }) {
    const { version, library, date } = lvm2Release
    out.print(`LVM version:     ${version} (${date})`)
    out.print(`Library version: ${library} (${date})`)
    const driver = mapper().driverVersion?.()
    if (driver) out.print(`Driver version:  ${driver}`)
    out.print(`Configuration:   lvmlens ${manifest.version}`)
    return Status.ok
  },
}
