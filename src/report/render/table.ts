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

const NOT_PLAIN = /[^ -~]/

/** The lines of a table for people, in a frame. */
export function drawTable(table: Table): string[] {
  const { align = [], rows } = table
  const [first] = rows
  if (!first || rows.some(cells => cells.length !== first.length || NOT_PLAIN.test(cells.join(''))))
    return framed(table)
  // cli-table3 takes a millisecond a row, and more as the rows add up. For plain text it need only draw the frame.
  const least = first.map((_, n) => rows.reduce((width, cells) => Math.max(width, cells[n]?.length ?? 0), 0))
  const frame = framed({ ...table, rows: [least.map(width => 'x'.repeat(width))] })
  const widths = (frame.at(-2) ?? '')
    .split('│')
    .slice(1)
    .map(cell => cell.length - 2)
  const pad = (cell: string, n: number): string =>
    align[n] === 'right' ? cell.padStart(widths[n] ?? 0) : cell.padEnd(widths[n] ?? 0)
  return frame.slice(0, -2).concat(
    rows.map(cells => `│ ${cells.map(pad).join(' │ ')} │`),
    frame.slice(-1),
  )
}

function framed({ headings = [], align = [], rows }: Table): string[] {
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
