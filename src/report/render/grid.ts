import { expanded, type Sheet, type SheetColumn } from './sheet.ts'

/** A sheet as rows of cells, for the layouts that are our own. Headings come first, or if transposed, leftmost. */
export function gridOf(sheet: Sheet, transposed: boolean, heading?: (column: SheetColumn) => string): string[][] {
  const columns = sheet.columns.map(column =>
    (heading ? [heading(column)] : []).concat(expanded(column.cells, sheet.rowCount)),
  )
  if (transposed) return columns
  return (columns[0] ?? []).map((_, row) => columns.map(cells => cells[row] ?? ''))
}
