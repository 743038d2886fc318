import { Status } from '../base/status.ts'
import { FORMAT } from '../display/vg.ts'
import type { Handlers } from './support/context.ts'

export const handlers: Handlers<'formats'> = {
  list({ out }) {
    out.print(FORMAT)
    return Status.ok
  },
}
