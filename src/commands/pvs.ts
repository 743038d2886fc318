import type { Handlers } from './support/context.ts'
import { printReport } from './support/reports.ts'

export const handlers: Handlers<'pvs'> = {
  report: context => printReport(context, context.invocation.options.has('segments') ? 'pvseg' : 'pv'),
}
