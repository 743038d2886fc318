import type { ReportStyle } from '../style.ts'
import { expanded, joinColumns, type LaidOut, printableLine, type Sheet, type SheetColumn } from './sheet.ts'

const NOT_PLAIN = /[^ -~]/

/** lvm2's own layouts, in blocks of lines. There is one block, unless each row of an unbuffered report is its own. */
export function basicBlocks(sheet: Sheet, style: ReportStyle): Iterable<string>[] {
  if (style.transposed) return [transposed(sheet, style)]
  if (style.buffered) return [inColumns(sheet, style, style.headings !== 'none')]
  return Array.from({ length: sheet.rowCount }, (_, row) => {
    const columns = sheet.columns.map(column => ({ ...column, cells: [column.cells[row] ?? column.cells[0] ?? ''] }))
    return inColumns({ ...sheet, columns, rowCount: 1 }, style, row === 0 && style.headings !== 'none')
  })
}

export const headingOf = (column: SheetColumn, style: ReportStyle): string =>
  style.headings === 'full' ? column.name : column.heading

function* inColumns(sheet: Sheet, style: ReportStyle, withHeadings: boolean): Generator<string> {
  const columns = sheet.columns.map(column => layOut(column, style))
  const headings = columns.map(column => column.heading)
  if (sheet.lostLastColumn) headings.push('')
  if (withHeadings) yield headings.join(style.separator)
  yield* joinColumns(columns, sheet.rowCount, style.separator)
}

function transposed(sheet: Sheet, style: ReportStyle): string[] {
  return sheet.columns.map(column => {
    const { heading, cells, write } = layOut(column, style)
    return (
      (style.headings === 'none' ? '' : heading + style.separator) +
      expanded(cells, sheet.rowCount).map(write).join(style.separator)
    )
  })
}

function layOut(column: SheetColumn, style: ReportStyle): LaidOut & { heading: string } {
  let { cells } = column
  const isPlain = !cells.some(cell => NOT_PLAIN.test(cell))
  if (!isPlain) cells = cells.map(printableLine)
  let heading = headingOf(column, style)
  let pad = (cell: string): string => cell
  if (style.aligned && !style.transposed) {
    // lvm2 counts bytes, not characters.
    const sizeOf = isPlain ? (cell: string) => cell.length : (cell: string) => Buffer.byteLength(cell)
    const least = Math.max(column.leastWidth, style.headings === 'full' ? heading.length : 0)
    const width = cells.reduce((widest, cell) => Math.max(widest, sizeOf(cell)), least)
    const spaces = ' '.repeat(width)
    pad =
      column.align === 'left' ? cell => cell + spaces.slice(sizeOf(cell)) : cell => spaces.slice(sizeOf(cell)) + cell
    heading = heading.slice(0, width).padEnd(width)
  }
  if (!style.namePrefixes) return { heading, cells, write: pad }
  const variable = `LVM2_${column.name.toUpperCase()}`
  return { heading, cells, write: cell => `${variable}=${style.quoted ? shellQuoted(pad(cell)) : pad(cell)}` }
}

const shellQuoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`
