import { formatPercent } from './decimal.ts'
import type { Field } from './field.ts'
import { jsonString } from './render/json.ts'
import type { ReportStyle } from './style.ts'
import { timeFormatter } from './time/strftime.ts'
import { formatSize } from './units.ts'

type Printer<Row> = (row: Row) => string

/** How a field's value is printed. Only a list in json_std comes out encoded; the renderers quote the rest. */
export function cellPrinter<Row>(field: Field<Row>, style: ReportStyle): Printer<Row> {
  const strict = style.format === 'json_std'
  const numeric = strict || style.binaryAsNumbers
  const usual = field.type !== 'binary' ? '' : numeric ? '-1' : 'unknown'
  const absent = (strict ? field.absent?.strict : undefined) ?? field.absent?.shown ?? usual
  const printer =
    <Value>(get: (row: Row) => Value | undefined, print: (value: Value) => string): Printer<Row> =>
    row => {
      const value = get(row)
      return value === undefined ? absent : print(value)
    }

  switch (field.type) {
    case 'string':
      return printer(field.get, value => (typeof value === 'string' ? value : value.shown))
    case 'number':
    case 'signed':
      return printer(field.get, String)
    case 'size':
      return printer(
        field.get,
        remembering(sectors => formatSize(sectors, style.sizes, 'letter')),
      )
    case 'percent':
      return printer(field.get, formatPercent)
    case 'time':
      return printer(field.get, timeFormatter(style.times))
    case 'binary': {
      const [no, yes] = numeric ? ['0', '1'] : ['', field.label ?? field.words?.[0] ?? '1']
      return printer(field.get, value => (value ? yes : no))
    }
    case 'list':
      return printer(field.get, items => {
        if (items.length === 0) return ''
        const ordered = field.sorted && items.length > 1 ? items.toSorted() : items
        if (!strict) return ordered.join(field.delimiter ?? style.listSeparator)
        return `[${ordered.map(jsonString).join(',')}]`
      })
  }
}

/** Sizes repeat, and are slow to format. */
function remembering<Value>(print: (value: Value) => string): (value: Value) => string {
  const known = new Map<Value, string>()
  return value => {
    let text = known.get(value)
    if (text === undefined) {
      text = print(value)
      known.set(value, text)
    }
    return text
  }
}
