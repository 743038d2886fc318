import { cellPrinter } from './cell.ts'
import { resolveColumns, resolveSortKeys, SELECTED, type SortKey, splitNames } from './columns.ts'
import type { Catalogue, Field } from './field.ts'
import { fieldHelp } from './help.ts'
import { sortKey } from './key.ts'
import { FieldNames, isHelp } from './names.ts'
import type { Sheet, SheetColumn } from './render/sheet.ts'
import type { ReportRequest } from './request.ts'
import { RowStore } from './rows.ts'
import { compileSelection } from './selection/selection.ts'
import { isJson, type ReportStyle } from './style.ts'

/** Where a report gets its style, and says what is not a row. */
export interface ReportSetting {
  readonly style: ReportStyle
  inform(text: string): void
  warn(message: string): void
}

/** One report: made from a request before any row exists, fed its rows, and then turned into a sheet. */
export class Report<Row, Kind extends string> {
  /** The report's own object, and those that its columns, sort keys and selection read. */
  readonly objects: ReadonlySet<Kind>
  private readonly style: ReportStyle
  private readonly names: FieldNames<Row, Kind>
  private readonly columns: readonly Field<Row, Kind>[]
  private readonly rows: RowStore<Row>
  private readonly compactable: readonly boolean[]
  private readonly keeps: (row: Row) => boolean
  private isSelected = true

  /** Throws a Failure if the request names an unknown field, or has a faulty selection. */
  constructor(catalogue: Catalogue<Row, Kind>, object: Kind, request: ReportRequest, setting: ReportSetting) {
    const { style } = setting
    const names = new FieldNames(catalogue, object, [this.selectedField(object)])
    const [columnNames, keyNames] = [splitNames(request.columns), splitNames(request.sort)]
    const keys = withoutRepeats(resolveSortKeys(names, keyNames), setting)
    const columns = resolveColumns(names, columnNames, keys)
    const selection = compileSelection(request.selection, {
      catalogue: names.catalogue,
      object,
      zone: style.times.zone,
    })
    const help = [...columnNames, ...keyNames].some(isHelp) ? fieldHelp(names.catalogue) : selection.help
    if (help) setting.inform(help)

    const showsAll = columns.some(field => field.name === SELECTED)
    const fields = [...columns, ...keys.map(key => key.field)]
    this.objects = new Set([object, ...fields.map(field => field.object), ...selection.objects])
    this.style = style
    this.names = names
    this.columns = columns
    this.rows = new RowStore(
      columns.map(field => ({ read: cellPrinter(field, style), byKin: field.byKin === true })),
      (style.buffered ? keys : []).map(({ field, descending }) => ({
        read: sortKey(field),
        byKin: field.byKin === true,
        descending,
      })),
    )
    this.compactable = this.compactableColumns(request.compact, setting)
    this.keeps = row => {
      this.isSelected = true
      this.isSelected = selection.matches(row)
      return !help && (this.isSelected || showsAll)
    }
  }

  add(row: Row): void {
    if (this.keeps(row)) this.rows.add(row, this.names.catalogue.kinOf?.(row))
  }

  toSheet(): Sheet {
    const { rows, names } = this
    const cells = rows.sortedColumns()
    const all = this.columns.map((field, n) => sheetColumn(field, cells[n] ?? []))
    const columns = all.filter(({ cells }, n) => !this.compactable[n] || cells.some(Boolean))
    return {
      name: names.object.prefix.replace(/_$/, ''),
      title: names.object.title,
      columns,
      rowCount: rows.count,
      lostLastColumn: columns.at(-1) !== all.at(-1),
    }
  }

  private selectedField(object: Kind): Field<Row, Kind> {
    const description = '1 if the row passes the selection, else 0. With this column, rows that fail are shown too.'
    return {
      name: SELECTED,
      object,
      type: 'number',
      heading: 'Selected',
      description,
      get: () => Number(this.isSelected),
    }
  }

  /** Which columns go if they are empty. Of a field shown twice, only the first can be named. */
  private compactableColumns(compact: ReportRequest['compact'], setting: ReportSetting): boolean[] {
    const { columns, names, style } = this
    if (!style.buffered && !style.transposed && !isJson(style.format)) return []
    if (compact === true) return columns.map(() => true)
    const unknown = splitNames(compact).find(name => !names.find(name))
    if (unknown !== undefined) {
      setting.warn(`No column is compacted. ${names.unrecognised(unknown)}`)
      return []
    }
    const named = splitNames(compact).map(name => names.find(name))
    return columns.map((field, n) => named.includes(field) && columns.indexOf(field) === n)
  }
}

function withoutRepeats<Row, Kind extends string>(
  keys: SortKey<Row, Kind>[],
  setting: ReportSetting,
): SortKey<Row, Kind>[] {
  return keys.filter(({ field }, n) => {
    const isFirst = keys.findIndex(key => key.field === field) === n
    if (!isFirst) setting.warn(`${field.name} is a sort key twice; the first counts.`)
    return isFirst
  })
}

const NUMBERS: readonly string[] = ['number', 'signed', 'binary']

function sheetColumn<Row>(field: Field<Row>, cells: readonly string[]): SheetColumn {
  const type = field.treatedAs ?? field.type
  const isNumber = NUMBERS.includes(type)
  return {
    name: field.name,
    heading: field.heading,
    leastWidth: field.width || field.heading.length,
    align: isNumber || type === 'size' ? 'right' : 'left',
    json: isNumber || type === 'percent' ? 'number' : type === 'list' ? 'array' : 'string',
    cells,
  }
}
