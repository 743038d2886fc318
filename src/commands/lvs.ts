import type { Handlers } from './support/context.ts'
import { printReport } from './support/reports.ts'

export const handlers: Handlers<'lvs'> = {
  report: context => printReport(context, context.invocation.options.has('segments') ? 'seg' : 'lv'),
}
