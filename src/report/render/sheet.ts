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

const CELLS_AT_ONCE = 512

/** Whether some cell has a character of a class. */
export function someCellHas(cells: readonly string[], characters: RegExp): boolean {
  for (let at = 0; at < cells.length; at += CELLS_AT_ONCE)
    if (characters.test(cells.slice(at, at + CELLS_AT_ONCE).join(''))) return true
  return false
}

/** Tabs stay, since a time format or a separator may ask for them. */
export const printableLine = (text: string): string => text.replace(/[^\t -~]+/g, printable)
