import { Status } from '../base/status.ts'
import type { Handlers } from './support/context.ts'

export const handlers: Handlers<'tags'> = {
  list({ settings, out }) {
    for (const tag of settings.hostTags) out.print(tag)
    return Status.ok
  },
}
