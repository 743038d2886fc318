import { Status } from '../base/status.ts'
import { deviceTypeCatalogue } from '../display/device-types.ts'
import { deviceTypes } from '../machine/device-types.ts'
import { Report } from '../report/report.ts'
import { reportRequest } from '../report/request.ts'
import type { Handlers } from './support/context.ts'

export const handlers: Handlers<'devtypes'> = {
  report({ invocation, settings, out }) {
    const request = reportRequest(invocation, settings, {
      name: 'devtype',
      columns: settings.get(`report/devtypes_cols${invocation.options.has('verbose') ? '_verbose' : ''}`),
      sort: settings.get('report/devtypes_sort'),
    })
    out.beginSection()
    const report = new Report(deviceTypeCatalogue, 'devtype', request, out)
    for (const type of deviceTypes()) report.add(type)
    out.show(report)
    return Status.ok
  },
}
