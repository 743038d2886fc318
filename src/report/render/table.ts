import { printable } from '../../base/printable.ts'
import type { ReportStyle } from '../style.ts'
import { headingOf } from './basic.ts'
import { gridOf } from './grid.ts'
import type { Sheet, SheetColumn } from './sheet.ts'

interface Table {
  readonly headings?: readonly string[]
  readonly align?: readonly ('left' | 'right')[]
  /** Cells may hold colours and line breaks, so text from a disk must have been through `printable`. */
  readonly rows: readonly (readonly string[])[]
}

/** The lines of a table for people, in a frame. */
export function drawTable({ headings = [], align = [], rows }: Table): string[] {
  const CliTable: typeof import('cli-table3') = require('cli-table3')
  const table = new CliTable({
    head: [...headings],
    colAligns: [...align],
    style: { head: [], border: [], compact: true },
  })
  for (const row of rows) table.push([...row])
  return table.toString().split('\n')
}

export function tableLines(sheet: Sheet, style: ReportStyle, bold: (text: string) => string): string[] {
  const heading = style.headings === 'none' ? undefined : (column: SheetColumn) => bold(headingOf(column, style))
  const columns = sheet.columns.map(column => ({ ...column, cells: column.cells.map(printable) }))
  if (style.transposed) return drawTable({ rows: gridOf({ ...sheet, columns }, true, heading) })
  return drawTable({
    headings: heading && columns.map(heading),
    align: columns.map(column => (column.json === 'number' ? 'right' : column.align)),
    rows: gridOf({ ...sheet, columns }, false),
  })
}
