import type { ChalkInstance } from 'chalk'
import { Failure } from '../base/failure.ts'
import type { Environment } from '../base/files.ts'
import { once } from '../base/once.ts'
import type { Status } from '../base/status.ts'
import type { Invocation } from '../command-defs/invocation.ts'
import type { Values } from '../config/values.ts'
import { linesOf } from '../report/render/lines.ts'
import type { Sheet } from '../report/render/sheet.ts'
import { isJson, NO_OPTIONS, type ReportStyle, reportStyle } from '../report/style.ts'
import { coloursFor } from './colour.ts'
import { CommandLog, logRequest } from './command-log.ts'
import { type Emit, JsonLayout, type Layout, TextLayout } from './layout.ts'
import type { LogRecord, Subject } from './log-fields.ts'
import { LogFile } from './log-file.ts'
import { Messages } from './messages.ts'
import type { Streams } from './streams.ts'
import { DEFAULT_VOICE, voiceOf } from './voice.ts'

/** What lasts from one command of a shell to the next. */
export interface ShellState {
  /** The settings that the shell began with. They fix its format and its log. */
  readonly settings: Values
  lastLog?: readonly LogRecord[]
}

interface OutputSetup {
  readonly streams: Streams
  readonly env: Environment
  readonly settings: Values
  /** The settings come from a captured machine, whose log/file is no path of ours to write to. */
  readonly captured: boolean
  readonly command: string
  /** Absent for a line of the shell that is no command, or is faulty. */
  readonly invocation?: Pick<Invocation, 'options' | 'groups'>
  readonly shell?: ShellState
}

const NO_INVOCATION = { options: NO_OPTIONS, groups: [] }
/** The section of reports, and a group in it. */
const DEEPEST = 2
const WITHOUT_SHELL_STATUS = ['lastlog', 'exit', 'quit']

/** All that one command says: messages, reports, the command log, and the JSON document round them. */
export class CommandOutput extends Messages {
  readonly style: ReportStyle
  /** For text that goes to `write`. */
  readonly colours: () => ChalkInstance
  private readonly invocation: Pick<Invocation, 'options' | 'groups'>
  /** The style of the log, and the format of everything. */
  private readonly documentStyle: ReportStyle
  private layout: Layout | undefined
  private log: CommandLog | undefined
  private depth = 0

  /** Throws a Failure if the options or settings ask for a style that makes no sense. */
  constructor(private readonly setup: OutputSetup) {
    const { streams, env, settings, command, invocation = NO_INVOCATION, shell } = setup
    const { options } = invocation
    super(streams, voiceOf(command, options, settings))
    const style = reportStyle(options, settings, env, invocation.groups)
    this.invocation = invocation
    this.documentStyle = shell && !options.has('reportformat') ? reportStyle(NO_OPTIONS, shell.settings, env) : style
    this.style = { ...style, format: this.documentStyle.format }
    this.colours = once(() => coloursFor(streams.stdout, env))
    if (shell) this.beginInShell()
    this.openLogFile()
  }

  /** Whether `about` and `status` are heeded. A caller need not work out their arguments otherwise. */
  get isLogging(): boolean {
    return this.log !== undefined
  }

  /**
   * To be called before scanning by each command that goes through PVs, VGs or LVs. From here on messages go to the
   * command log if one is kept, and with JSON there will be one document, however the command ends.
   */
  begin(): void {
    this.document()
    if (this.log) this.log.context = 'processing'
  }

  /** Names what the following messages and statuses are about. */
  about(subject: Subject | undefined): void {
    if (this.log) this.log.subject = subject
  }

  /** Records how the work on the present subject ended. */
  status(status: Status): void {
    this.log?.status(status)
  }

  /** Opens the section that holds the command's reports, or within it a group of them. `close` ends what is left open. */
  beginSection(): void {
    this.begin()
    if (this.style.format === 'csv') this.reserved = this.streams.report
    if (this.depth === DEEPEST) this.endSection()
    if (!this.isLogOnly) this.document().open(this.depth++ === 0 ? 'report' : undefined)
  }

  endSection(): void {
    if (this.depth === 0) return
    this.depth--
    this.document().close()
  }

  show(report: { toSheet(): Sheet }): void {
    if (this.depth === 0) this.beginSection()
    if (!this.isLogOnly) this.document().add(report.toSheet())
  }

  /** As `show`, for a JSON format only, where the rows are finished objects and so may nest. */
  showJson(name: string, objects: readonly string[]): void {
    if (this.depth === 0) this.beginSection()
    if (!this.isLogOnly && this.layout instanceof JsonLayout) this.layout.addObjects(name, linesOf(objects))
  }

  /** The shell's `lastlog`: this command's log becomes the last one's. */
  replayLastLog(selection = ''): void {
    if (!this.log)
      throw new Failure('No log is kept. Start the shell with log/report_command_log set, or with JSON output.')
    this.log.replay(this.setup.shell?.lastLog ?? [], selection)
  }

  /** Prints the log, ends the document and flushes. Gives the status to exit with, which lost output makes a failure. */
  override close(status: Status): Status {
    const { log, layout } = this
    const { shell, command } = this.setup
    while (this.depth > 0) this.endSection()
    this.divert = undefined
    if (log && shell) {
      if (!WITHOUT_SHELL_STATUS.includes(command)) log.shellStatus(command, status)
      shell.lastLog = log.records
    }
    if (log) layout?.add(log.toSheet(), log.records.length > 0)
    layout?.finish()
    return super.close(status)
  }

  private get isLogOnly(): boolean {
    return this.invocation.options.has('logonly') && !this.setup.shell
  }

  private beginInShell(): void {
    this.document()
    if (this.log) this.log.context = 'shell'
    this.about({ type: 'cmd', name: this.setup.command })
  }

  private document(): Layout {
    if (this.layout) return this.layout
    const { streams, env, shell, settings } = this.setup
    const { format } = this.style
    const request = logRequest(shell ? NO_INVOCATION : this.invocation, shell?.settings ?? settings, format)
    const titled = request !== undefined && !this.isLogOnly
    const bold = (text: string): string => coloursFor(streams.report, env).bold(text)
    const emit = this.emitter()
    this.layout = isJson(format)
      ? new JsonLayout(emit, format === 'json_std')
      : new TextLayout(emit, this.style, titled, bold)
    if (isJson(format)) this.reserved = streams.report
    if (request) {
      const log = new CommandLog(request, {
        style: this.documentStyle,
        inform: text => this.inform(text),
        warn: text => this.warn(text),
      })
      this.divert = (type, message) => log.message(type, message)
      this.log = log
    }
    return this.layout
  }

  private emitter(): Emit {
    const { format } = this.style
    const fitsFormat = !isJson(format) || /^[ \t\n]*$/.test(this.voice.prefix)
    const prefix = format === 'csv' || format === 'table' ? '' : fitsFormat ? this.voice.prefix : DEFAULT_VOICE.prefix
    return (lines, indent = '') => {
      const lead = prefix + indent
      for (const batch of lines(`\n${lead}`)) this.streams.report.write(`${lead}${batch}\n`)
    }
  }

  protected openLogFile(): void {
    const { settings, captured, command } = this.setup
    const path = settings.get('log/file')
    if (!path || (captured && settings.originOf('log/file') !== '--config')) return
    try {
      this.file = new LogFile(path, settings.get('log/overwrite'), command)
    } catch (error) {
      if (!(error instanceof Failure)) throw error
      this.warn(error.message)
    }
  }
}
