import { Status } from '../base/status.ts'
import type { Handlers } from './support/context.ts'

export const handlers: Handlers<'systemid'> = {
  show({ settings, out }) {
    out.print(`system ID: ${settings.systemId ?? ''}`)
    return Status.ok
  },
}
