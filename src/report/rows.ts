import type { Key } from './key.ts'

export interface Reader<Row, Value> {
  readonly read: (row: Row) => Value
  /** It gives the same for all rows of a kin, and so is asked only of the first. */
  readonly byKin: boolean
}

export interface Order<Row> extends Reader<Row, Key> {
  readonly descending: boolean
}

/** What a reader gave: for each row, or for each kin. */
interface Kept<Row, Value> extends Reader<Row, Value> {
  readonly values: Value[]
}

type Comparison = (a: number, b: number) => number

/** The cells and sort keys of a report's rows. They are kept by column, so a row costs no object of its own. */
export class RowStore<Row> {
  private readonly columns: readonly Kept<Row, string>[]
  private readonly keys: readonly (Kept<Row, Key> & Order<Row>)[]
  private readonly byRow: readonly Kept<Row, Key>[]
  private readonly byKin: readonly Kept<Row, Key>[]
  /** For each row, the number of its kin. A row without any has a number to itself. */
  private readonly kinOfRow: number[] = []
  private readonly kinNumbers = new Map<object | undefined, number>()
  private kinCount = 0

  constructor(printers: readonly Reader<Row, string>[], order: readonly Order<Row>[]) {
    this.columns = printers.map(({ read, byKin }) => ({ read, byKin, values: [] }))
    this.keys = order.map(({ read, byKin, descending }) => ({ read, byKin, values: [], descending }))
    const all = [...this.columns, ...this.keys]
    this.byRow = all.filter(kept => !kept.byKin)
    this.byKin = all.filter(kept => kept.byKin)
  }

  get count(): number {
    return this.kinOfRow.length
  }

  /** If a getter throws, the row does not count. */
  add(row: Row, kin?: object): void {
    keep(this.byRow, row, this.kinOfRow.length)
    this.kinOfRow.push(this.kinNumbers.get(kin) ?? this.addKin(row, kin))
  }

  private addKin(row: Row, kin: object | undefined): number {
    keep(this.byKin, row, this.kinCount)
    if (kin) this.kinNumbers.set(kin, this.kinCount)
    return this.kinCount++
  }

  /** The cells of each column in sorted order, or just one where they are all alike. Rows that tie keep their order. */
  sortedColumns(): string[][] {
    const { kinOfRow } = this
    const rows = kinOfRow.map((_, row) => row)
    const compare = this.comparison()
    if (compare) rows.sort(compare)
    const kins = rows.map(row => kinOfRow[row] ?? 0)
    return this.columns.map(column => {
      const values = this.valuesOf(column)
      return varies(values) ? (column.byKin ? kins : rows).map(n => values[n] ?? '') : values.slice(0, 1)
    })
  }

  private comparison(): Comparison | undefined {
    return this.keys.reduceRight<Comparison | undefined>((next, key) => {
      const values = this.valuesOf(key)
      if (!varies(values)) return next
      return by(key.byKin ? this.kinOfRow.map(n => values[n] ?? 0) : values, key.descending ? -1 : 1, next)
    }, undefined)
  }

  /** Without what a row left behind whose getter threw. */
  private valuesOf<Value>({ values, byKin }: Kept<Row, Value>): Value[] {
    values.length = byKin ? this.kinCount : this.count
    return values
  }
}

function keep<Row>(all: readonly Kept<Row, Key>[], row: Row, place: number): void {
  for (let n = 0; n < all.length; n++) {
    const kept = all[n]
    if (kept) kept.values[place] = kept.read(row)
  }
}

const varies = (values: readonly Key[]): boolean => values.some(value => value !== values[0])

function by(values: readonly Key[], sign: number, next: Comparison | undefined): Comparison {
  return (a, b) => {
    const left = values[a] ?? 0
    const right = values[b] ?? 0
    return left < right ? -sign : left > right ? sign : (next?.(a, b) ?? 0)
  }
}
