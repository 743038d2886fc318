import { basicBlocks } from '../report/render/basic.ts'
import { csvLines } from '../report/render/csv.ts'
import { jsonRows } from '../report/render/json.ts'
import { type Lines, linesOf } from '../report/render/lines.ts'
import type { Sheet } from '../report/render/sheet.ts'
import { tableLines } from '../report/render/table.ts'
import type { ReportStyle } from '../report/style.ts'

/** Arranges a command's reports. They come in sections: one named `report`, and in fullreport one within it for each VG. */
export interface Layout {
  open(name?: string): void
  /** `evenIfEmpty` is for the log, whose headings lvm2 prints although no record is selected. */
  add(sheet: Sheet, evenIfEmpty?: boolean): void
  close(): void
  finish(): void
}

/** Writes lines, each after the same indent. */
export type Emit = (lines: Lines, indent?: string) => void

const INDENT = '    '
const BLANK_LINE = linesOf([''])

interface JsonLevel {
  readonly closer: ']' | '}'
  isEmpty: boolean
}

/** One JSON document, spaced as lvm2 spaces it. */
export class JsonLayout implements Layout {
  private readonly levels: JsonLevel[] = []

  constructor(
    private readonly emit: Emit,
    private readonly typed: boolean,
  ) {
    this.open()
  }

  open(name?: string): void {
    const parent = this.levels.at(-1)
    if (parent && !parent.isEmpty) this.line(',')
    if (parent) parent.isEmpty = false
    this.line(name === undefined ? '{' : `"${name}": [`)
    this.levels.push({ closer: name === undefined ? '}' : ']', isEmpty: true })
  }

  add(sheet: Sheet): void {
    this.addObjects(sheet.name, jsonRows(sheet, this.typed))
  }

  addObjects(name: string, rows: Lines): void {
    const needsObject = this.levels.at(-1)?.closer === ']'
    if (needsObject) this.open()
    this.open(name)
    this.emit(joint => withCommas(rows(`,${joint}`)), INDENT.repeat(this.levels.length))
    this.close()
    if (needsObject) this.close()
  }

  close(): void {
    const level = this.levels.pop()
    if (level) this.line(level.closer)
  }

  finish(): void {
    while (this.levels.length > 0) this.close()
  }

  private line(text: string): void {
    this.emit(linesOf([text]), INDENT.repeat(this.levels.length))
  }
}

function* withCommas(rows: Iterable<string>): Generator<string> {
  let previous: string | undefined
  for (const row of rows) {
    if (previous !== undefined) yield `${previous},`
    previous = row
  }
  if (previous !== undefined) yield previous
}

/** Reports as text, one after another. With a log among them, each has a title, and blank lines part them. */
export class TextLayout implements Layout {
  /** For each open section, whether anything in it is complete. */
  private readonly started = [false]
  private isBlank = true

  constructor(
    private readonly emit: Emit,
    private readonly style: ReportStyle,
    private readonly titled: boolean,
    private readonly bold: (text: string) => string,
  ) {}

  open(name?: string): void {
    if (this.style.format === 'basic' && this.titled && name === undefined && this.started.at(-1)) this.emit(BLANK_LINE)
    this.started.push(false)
  }

  add(sheet: Sheet, evenIfEmpty = false): void {
    if (this.style.format === 'csv') this.addApart(csvLines(sheet, this.style))
    else if (this.style.format === 'table')
      this.addApart(sheet.rowCount > 0 ? tableLines(sheet, this.style, this.bold) : [])
    else if (sheet.rowCount > 0 || evenIfEmpty) this.addBasic(sheet)
    this.started.fill(true, -1)
  }

  close(): void {
    this.started.pop()
    this.started.fill(true, -1)
  }

  finish(): void {}

  private addBasic(sheet: Sheet): void {
    const title = [...(this.started.at(-1) ? [''] : []), sheet.title, '='.repeat(sheet.title.length)]
    for (const block of basicBlocks(sheet, this.style)) {
      if (this.titled) this.emit(linesOf(title))
      this.emit(block)
    }
  }

  private addApart(lines: readonly string[]): void {
    if (lines.length === 0) return
    if (!this.isBlank) this.emit(BLANK_LINE)
    this.isBlank = false
    this.emit(linesOf(lines))
  }
}
