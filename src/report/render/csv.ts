import { printable } from '../../base/printable.ts'
import type { ReportStyle } from '../style.ts'
import { gridOf } from './grid.ts'
import type { Sheet } from './sheet.ts'

const FORMULA = /^\s*[=+\-@]/
const NUMBER = /^-\d+$/

/** As RFC 4180 has it, headed by the names of the fields. A separator other than lvm2's usual space replaces the comma. */
export function csvLines(sheet: Sheet, style: ReportStyle): string[] {
  const separator = style.separator.replaceAll(' ', '') || ','
  const grid = gridOf(sheet, style.transposed, style.headings === 'none' ? undefined : column => column.name)
  return grid.map(cells => cells.map(cell => csvCell(cell, separator)).join(separator))
}

/** An apostrophe makes a spreadsheet take as text what it would otherwise run. Some also split cells at `;`. */
function csvCell(cell: string, separator: string): string {
  const safe = printable(cell)
  const text = FORMULA.test(safe) && !NUMBER.test(safe) ? `'${safe}` : safe
  return /[",;]/.test(text) || text.includes(separator) ? `"${text.replaceAll('"', '""')}"` : text
}
