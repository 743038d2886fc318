import type { Handlers } from './support/context.ts'
import { printReport } from './support/reports.ts'

export const handlers: Handlers<'vgs'> = {
  report: context => printReport(context, 'vg'),
}
