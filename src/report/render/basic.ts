import type { ReportStyle } from '../style.ts'
import { condensed, joinColumns, printableLine, type Sheet, type SheetColumn } from './sheet.ts'

const NOT_PLAIN = /[^ -~]/

/** lvm2's own layouts, in blocks of lines. There is one block, unless each row of an unbuffered report is its own. */
export function basicBlocks(sheet: Sheet, style: ReportStyle): string[][] {
  if (style.transposed) return [transposed(sheet, style)]
  if (style.buffered) return [inColumns(sheet, style, style.headings !== 'none')]
  return Array.from({ length: sheet.rowCount }, (_, row) => {
    const columns = sheet.columns.map(column => ({ ...column, cells: column.cells.slice(row, row + 1) }))
    return inColumns({ ...sheet, columns, rowCount: 1 }, style, row === 0 && style.headings !== 'none')
  })
}

export const headingOf = (column: SheetColumn, style: ReportStyle): string =>
  style.headings === 'full' ? column.name : column.heading

function inColumns(sheet: Sheet, style: ReportStyle, withHeadings: boolean): string[] {
  const columns = sheet.columns.map(column => layOut(column, style))
  const lines = joinColumns(
    columns.map(column => column.cells),
    sheet.rowCount,
    style.separator,
  )
  if (!withHeadings) return lines
  const headings = columns.map(column => column.heading)
  if (sheet.lostLastColumn) headings.push('')
  return [headings.join(style.separator)].concat(lines)
}

function transposed(sheet: Sheet, style: ReportStyle): string[] {
  return sheet.columns.map(column => {
    const { heading, cells } = layOut(column, style)
    return (style.headings === 'none' ? '' : heading + style.separator) + cells.join(style.separator)
  })
}

function layOut(column: SheetColumn, style: ReportStyle): { heading: string; cells: readonly string[] } {
  let cells = style.transposed ? column.cells : condensed(column.cells)
  const isPlain = !NOT_PLAIN.test(cells.join(''))
  if (!isPlain) cells = cells.map(printableLine)
  let heading = headingOf(column, style)
  if (style.aligned && !style.transposed) {
    // lvm2 counts bytes, not characters.
    const sizeOf = isPlain ? (cell: string) => cell.length : (cell: string) => Buffer.byteLength(cell)
    const least = Math.max(column.leastWidth, style.headings === 'full' ? heading.length : 0)
    const width = cells.reduce((widest, cell) => Math.max(widest, sizeOf(cell)), least)
    const spaces = ' '.repeat(width)
    cells = cells.map(cell =>
      column.align === 'left' ? cell + spaces.slice(sizeOf(cell)) : spaces.slice(sizeOf(cell)) + cell,
    )
    heading = heading.slice(0, width).padEnd(width)
  }
  return { heading, cells: style.namePrefixes ? asAssignments(column.name, cells, style.quoted) : cells }
}

function asAssignments(name: string, cells: readonly string[], quoted: boolean): string[] {
  const variable = `LVM2_${name.toUpperCase()}`
  return cells.map(cell => (quoted ? `${variable}='${cell.replaceAll("'", "'\\''")}'` : `${variable}=${cell}`))
}
