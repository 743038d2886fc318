import type { ReportStyle } from '../style.ts'
import { joinColumns, type LaidOut, type Lines, linesOf, writeCell } from './lines.ts'
import { expanded, printableLine, type Sheet, type SheetColumn, someCellHas } from './sheet.ts'

const NOT_PLAIN = /[^ -~]/

/** lvm2's own layouts, in blocks of lines. There is one block, unless each row of an unbuffered report is its own. */
export function basicBlocks(sheet: Sheet, style: ReportStyle): Lines[] {
  if (style.transposed) return [linesOf(transposed(sheet, style))]
  if (style.buffered) return [inColumns(sheet, style, style.headings !== 'none')]
  return Array.from({ length: sheet.rowCount }, (_, row) => {
    const columns = sheet.columns.map(column => ({ ...column, cells: [column.cells[row] ?? column.cells[0] ?? ''] }))
    return inColumns({ ...sheet, columns, rowCount: 1 }, style, row === 0 && style.headings !== 'none')
  })
}

export const headingOf = (column: SheetColumn, style: ReportStyle): string =>
  style.headings === 'full' ? column.name : column.heading

function inColumns(sheet: Sheet, style: ReportStyle, withHeadings: boolean): Lines {
  const columns = sheet.columns.map(column => layOut(column, style))
  const headings = columns.map(column => column.heading)
  if (sheet.lostLastColumn) headings.push('')
  const rows = joinColumns(columns, sheet.rowCount, style.separator)
  return function* (joint) {
    if (withHeadings) yield headings.join(style.separator)
    yield* rows(joint)
  }
}

function transposed(sheet: Sheet, style: ReportStyle): string[] {
  return sheet.columns.map(column => {
    const laidOut = layOut(column, style)
    const cells = expanded(laidOut.cells, sheet.rowCount).map(cell => writeCell(laidOut, cell))
    return (style.headings === 'none' ? '' : laidOut.heading + style.separator) + cells.join(style.separator)
  })
}

function layOut(column: SheetColumn, style: ReportStyle): LaidOut & { heading: string } {
  const isPlain = !someCellHas(column.cells, NOT_PLAIN)
  const cells = isPlain ? column.cells : column.cells.map(printableLine)
  let heading = headingOf(column, style)
  let pad: LaidOut['write']
  if (style.aligned && !style.transposed) {
    const least = Math.max(column.leastWidth, style.headings === 'full' ? heading.length : 0)
    const width = widest(cells, isPlain, least)
    pad = padder(column.align, width, isPlain)
    heading = heading.slice(0, width).padEnd(width)
  }
  const before = style.namePrefixes ? `LVM2_${column.name.toUpperCase()}=` : ''
  const write = style.namePrefixes && style.quoted ? (cell: string) => shellQuoted(pad ? pad(cell) : cell) : pad
  return { heading, cells, before, write, after: '' }
}

// lvm2 counts bytes, not characters.

function widest(cells: readonly string[], isPlain: boolean, least: number): number {
  let width = least
  for (let n = 0; n < cells.length; n++) {
    const cell = cells[n] ?? ''
    const size = isPlain ? cell.length : Buffer.byteLength(cell)
    if (size > width) width = size
  }
  return width
}

function padder(align: SheetColumn['align'], width: number, isPlain: boolean): (cell: string) => string {
  if (isPlain) return align === 'left' ? cell => cell.padEnd(width) : cell => cell.padStart(width)
  const padding = (cell: string): string => ' '.repeat(width - Buffer.byteLength(cell))
  return align === 'left' ? cell => cell + padding(cell) : cell => padding(cell) + cell
}

const shellQuoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`
