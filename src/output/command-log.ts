import { Status } from '../base/status.ts'
import type { Invocation } from '../command-defs/invocation.ts'
import type { Values } from '../config/values.ts'
import type { Sheet } from '../report/render/sheet.ts'
import { Report, type ReportSetting } from '../report/report.ts'
import { type ReportRequest, reportRequest } from '../report/request.ts'
import { type Format, isJson } from '../report/style.ts'
import { type LogRecord, logCatalogue, type Subject } from './log-fields.ts'

const SUCCESS = 1

/** What the log is to show, or undefined if no log is kept. JSON keeps one unless told not to. */
export function logRequest(
  invocation: Pick<Invocation, 'options' | 'groups'>,
  settings: Values,
  format: Format,
): ReportRequest | undefined {
  const wanted = settings.isSet('log/report_command_log') ? settings.get('log/report_command_log') : isJson(format)
  if (!wanted && !invocation.options.has('logonly')) return undefined
  const request = reportRequest(invocation, settings, {
    name: 'log',
    columns: settings.get('log/command_log_cols'),
    sort: settings.get('log/command_log_sort'),
    selection: settings.get('log/command_log_selection'),
    secondary: true,
  })
  return { ...request, compact: '' }
}

/** A command's messages and the status of each object that it went through, to be shown as a report. */
export class CommandLog {
  context: LogRecord['context'] = 'processing'
  subject: Subject | undefined
  records: LogRecord[] = []
  private errno = 0
  private report: Report<LogRecord, 'log'>

  constructor(
    private readonly request: ReportRequest,
    private readonly setting: ReportSetting,
  ) {
    this.report = new Report(logCatalogue(), 'log', request, setting)
  }

  message(type: 'print' | 'warn' | 'error', message: string): void {
    if (type === 'error') this.errno = -1
    this.add(type, message, 0)
  }

  status(status: Status): void {
    this.add('status', status === Status.ok ? 'success' : 'failure', status === Status.ok ? SUCCESS : status)
  }

  /** The shell's verdict on a command. lvm2 has forgotten the errors by then, unless the command never began. */
  shellStatus(command: string, status: Status): void {
    if (this.context === 'processing') this.errno = 0
    this.context = 'shell'
    this.subject = { type: 'cmd', name: command }
    this.status(status)
  }

  /** Shows an earlier command's records in place of this one's. */
  replay(records: readonly LogRecord[], selection: string): void {
    this.records = [...records]
    this.report = new Report(logCatalogue(), 'log', { ...this.request, selection }, this.setting)
  }

  toSheet(): Sheet {
    for (const record of this.records) this.report.add(record)
    return this.report.toSheet()
  }

  private add(type: LogRecord['type'], message: string, returnCode: number): void {
    const { context, subject, errno, records } = this
    records.push({ number: records.length + 1, type, context, subject, message, errno, returnCode })
  }
}
