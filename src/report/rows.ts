import type { Key } from './key.ts'

type Reader<Row, Value> = (row: Row) => Value

interface Order<Row> {
  readonly read: Reader<Row, Key>
  readonly descending: boolean
}

/** The cells and sort keys of a report's rows. They are kept by column, so a row costs no object of its own. */
export class RowStore<Row> {
  count = 0
  private readonly columns: readonly { read: Reader<Row, string>; values: string[] }[]
  private readonly keys: readonly { read: Reader<Row, Key>; values: Key[]; sign: number }[]
  private readonly all: readonly { read: Reader<Row, Key>; values: Key[] }[]

  constructor(printers: readonly Reader<Row, string>[], order: readonly Order<Row>[]) {
    this.columns = printers.map(read => ({ read, values: [] }))
    this.keys = order.map(({ read, descending }) => ({ read, values: [], sign: descending ? -1 : 1 }))
    this.all = [...this.columns, ...this.keys]
  }

  /** If a getter throws, the row does not count. */
  add(row: Row): void {
    const { all, count } = this
    for (let n = 0; n < all.length; n++) {
      const column = all[n]
      if (column) column.values[count] = column.read(row)
    }
    this.count++
  }

  /** The cells of each column, in sorted order. Rows that tie stay in the order that they came in. */
  sortedColumns(): string[][] {
    const order = this.order()
    return this.columns.map(({ values }) => {
      values.length = this.count
      return order && varies(values) ? order.map(row => values[row] ?? '') : values
    })
  }

  private order(): number[] | undefined {
    const compare = this.keys
      .filter(key => varies(key.values))
      .reduceRight<Comparison | undefined>((next, { values, sign }) => by(values, sign, next), undefined)
    return compare && Array.from({ length: this.count }, (_, row) => row).sort(compare)
  }
}

type Comparison = (a: number, b: number) => number

const varies = (values: readonly Key[]): boolean => values.some(value => value !== values[0])

function by(values: readonly Key[], sign: number, next: Comparison | undefined): Comparison {
  return (a, b) => {
    const left = values[a] ?? 0
    const right = values[b] ?? 0
    return left < right ? -sign : left > right ? sign : (next?.(a, b) ?? 0)
  }
}
