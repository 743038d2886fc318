import { printable } from '../../base/printable.ts'

/** One column of a report, ready to lay out. */
export interface SheetColumn {
  readonly name: string
  readonly heading: string
  readonly leastWidth: number
  readonly align: 'left' | 'right'
  /** What json_std makes of it. */
  readonly json: 'string' | 'number' | 'array'
  /** One for each row, or just one if they are all alike. Most columns of a big report are, and so are laid out once. */
  readonly cells: readonly string[]
}

/** A report's text, selected and sorted. Its cells may still hold any character. */
export interface Sheet {
  /** Its key in JSON: `lv`. */
  readonly name: string
  readonly title: string
  readonly columns: readonly SheetColumn[]
  readonly rowCount: number
  /** Its last column was empty and left out, after which lvm2 still ends the headings with a separator. */
  readonly lostLastColumn: boolean
}

/** A column's cells, one for each row. */
export const expanded = (cells: readonly string[], rowCount: number): readonly string[] =>
  cells.length === 1 ? new Array<string>(rowCount).fill(cells[0] ?? '') : cells

/** A column's cells, and how each is to be written. */
export interface LaidOut {
  readonly cells: readonly string[]
  readonly write: (cell: string) => string
}

/** One line a row, each made only as it is wanted, so that a big report is never held twice. */
export function* joinColumns(
  columns: readonly LaidOut[],
  rowCount: number,
  separator: string,
  [start, end] = ['', ''],
): Generator<string> {
  const varying: (LaidOut & { before: string })[] = []
  let fixed = start
  for (const [n, { cells, write }] of columns.entries()) {
    if (n > 0) fixed += separator
    if (cells.length === 1) fixed += write(cells[0] ?? '')
    else {
      varying.push({ before: fixed, cells, write })
      fixed = ''
    }
  }
  let row = 0
  const extend = (line: string, { before, cells, write }: (typeof varying)[number]): string =>
    line + before + write(cells[row] ?? '')
  for (const tail = fixed + end; row < rowCount; row++) yield varying.reduce(extend, '') + tail
}

/** Tabs stay, since a time format or a separator may ask for them. */
export const printableLine = (text: string): string => text.replace(/[^\t -~]+/g, printable)
