/** Lines in batches, with `joint` between those of one batch. Batches spare a big report a step for each line. */
export type Lines = (joint: string) => Iterable<string>

/** Each line is a batch of its own. */
export const linesOf =
  (lines: readonly string[]): Lines =>
  () =>
    lines

/** A column's cells, as a sheet has them, and how each is to be written. */
export interface LaidOut {
  readonly cells: readonly string[]
  readonly before: string
  /** Left out if the cells are written as they are. */
  readonly write?: ((cell: string) => string) | undefined
  readonly after: string
}

export const writeCell = ({ before, write, after }: LaidOut, cell: string): string =>
  before + (write ? write(cell) : cell) + after

const BATCH_ROWS = 128

/** One line a row. */
export function joinColumns(
  columns: readonly LaidOut[],
  rowCount: number,
  separator: string,
  [start, end] = ['', ''],
): Lines {
  const varying: LaidOut[] = []
  /** The text that is the same in each line: before, between and after the varying cells. */
  const fixed: string[] = []
  let text = start
  for (const [n, column] of columns.entries()) {
    if (n > 0) text += separator
    if (column.cells.length === 1) text += writeCell(column, column.cells[0] ?? '')
    else {
      varying.push(column)
      fixed.push(text + column.before)
      text = column.after
    }
  }
  fixed.push(text + end)
  return joint => batches(varying, fixed, joint, rowCount)
}

/** Fills the cells of each batch into one list that already holds all the rest. */
function* batches(
  varying: readonly LaidOut[],
  fixed: readonly string[],
  joint: string,
  rowCount: number,
): Generator<string> {
  const line = fixed.flatMap((text, n) => [text, n < varying.length ? '' : joint])
  const parts = new Array<string[]>(Math.min(rowCount, BATCH_ROWS)).fill(line).flat()
  for (let first = 0; first < rowCount; first += BATCH_ROWS) {
    const rows = Math.min(BATCH_ROWS, rowCount - first)
    parts.length = rows * line.length - 1
    for (const [n, { cells, write }] of varying.entries())
      for (let row = first, at = 2 * n + 1; at < parts.length; row++, at += line.length) {
        const cell = cells[row] ?? ''
        parts[at] = write ? write(cell) : cell
      }
    yield parts.join('')
  }
}
