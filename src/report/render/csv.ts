import { printable } from '../../base/printable.ts'
import type { ReportStyle } from '../style.ts'
import { joinColumns, type Sheet } from './sheet.ts'

const FORMULA = /^\s*[=+\-@]/
const NUMBER = /^-\d+$/

/** As RFC 4180 has it, under a row of field names. */
export function csvLines(sheet: Sheet, style: ReportStyle): string[] {
  const columns = sheet.columns.map(column => column.cells.map(csvCell))
  const lines = joinColumns(columns, sheet.rowCount, ',')
  return style.headings === 'none' ? lines : [sheet.columns.map(column => column.name).join(',')].concat(lines)
}

/** An apostrophe makes a spreadsheet take as text what it would otherwise run. */
function csvCell(cell: string): string {
  const safe = printable(cell)
  const text = FORMULA.test(safe) && !NUMBER.test(safe) ? `'${safe}` : safe
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text
}
