import { printable } from '../../base/printable.ts'

/** One column of a report, ready to lay out. */
export interface SheetColumn {
  readonly name: string
  readonly heading: string
  readonly leastWidth: number
  readonly align: 'left' | 'right'
  /** What json_std makes of it. */
  readonly json: 'string' | 'number' | 'array'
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

/** Joins columns of finished cells into one line a row. */
export function joinColumns(columns: readonly (readonly string[])[], rowCount: number, separator: string): string[] {
  const lines: string[] = []
  const cells: (string | undefined)[] = []
  for (let row = 0; row < rowCount; row++) {
    for (let column = 0; column < columns.length; column++) cells[column] = columns[column]?.[row]
    lines.push(cells.join(separator))
  }
  return lines
}

/** Tabs stay, since a time format or a separator may ask for them. */
export const printableLine = (text: string): string => text.replace(/[^\t -~]+/g, printable)
