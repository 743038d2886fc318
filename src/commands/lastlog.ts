import { Status } from '../base/status.ts'
import type { Handlers } from './support/context.ts'

export const handlers: Handlers<'lastlog'> = {
  report({ invocation, out }) {
    out.replayLastLog(invocation.options.last('select'))
    return Status.ok
  },
}
