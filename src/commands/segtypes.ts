import { Status } from '../base/status.ts'
import { segmentTypes } from '../metadata/segments/index.ts'
import type { Handlers } from './support/context.ts'

export const handlers: Handlers<'segtypes'> = {
  list({ out }) {
    for (const type of segmentTypes()) out.print(type)
    return Status.ok
  },
}
