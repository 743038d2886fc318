import { formatPercent } from './decimal.ts'
import type { Field } from './field.ts'
import { jsonString } from './render/json.ts'
import type { ReportStyle } from './style.ts'
import { formatTime } from './time/strftime.ts'
import { formatSize } from './units.ts'

type Printer<Row> = (row: Row) => string

/** How a field's value is printed. Only a list in json_std comes out encoded; the renderers quote the rest. */
export function cellPrinter<Row>(field: Field<Row>, style: ReportStyle): Printer<Row> {
  const strict = style.format === 'json_std'
  const numeric = strict || style.binaryAsNumbers
  const usual = field.type !== 'binary' ? '' : numeric ? '-1' : 'unknown'
  const absent = (strict ? field.absent?.strict : undefined) ?? field.absent?.shown ?? usual
  const printer = <Value>(get: (row: Row) => Value | undefined, print: (value: Value) => string): Printer<Row> =>
    repeating(get, value => (value === undefined ? absent : print(value)))

  switch (field.type) {
    case 'string':
      return printer(field.get, value => (typeof value === 'string' ? value : value.shown))
    case 'number':
    case 'signed':
      return printer(field.get, String)
    case 'size':
      return printer(field.get, sectors => formatSize(sectors, style.sizes, 'letter'))
    case 'percent':
      return printer(field.get, formatPercent)
    case 'time':
      return printer(field.get, time => formatTime(time, style.times))
    case 'binary': {
      const [no, yes] = numeric ? ['0', '1'] : ['', field.label ?? field.words?.[0] ?? '1']
      return printer(field.get, value => (value ? yes : no))
    }
    case 'list':
      return printer(field.get, items => {
        const ordered = field.sorted && items.length > 1 ? items.toSorted() : items
        if (!strict) return ordered.join(field.delimiter ?? style.listSeparator)
        return items.length === 0 ? '' : `[${ordered.map(jsonString).join(',')}]`
      })
  }
}

/** Neighbouring rows often hold the same value, which then is formatted once. */
function repeating<Row, Value>(get: (row: Row) => Value, print: (value: Value) => string): Printer<Row> {
  let last: Value | undefined
  let text: string | undefined
  return row => {
    const value = get(row)
    if (text === undefined || value !== last) text = print(value)
    last = value
    return text
  }
}
