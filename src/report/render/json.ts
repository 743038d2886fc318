import { UNSAFE } from '../../base/printable.ts'
import { joinColumns, type LaidOut, type Lines } from './lines.ts'
import { type Sheet, type SheetColumn, someCellHas } from './sheet.ts'

const NEEDS_ESCAPES = /[^ !#-[\]-~]/
const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/

/** Also escapes what is valid in JSON as it is, but a terminal would act on. */
export function jsonString(text: string): string {
  return JSON.stringify(text).replace(UNSAFE, char => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`)
}

/** One object a row. In json every value is a string; json_std has numbers, nulls and arrays too. */
export function jsonRows(sheet: Sheet, typed: boolean): Lines {
  const members = sheet.columns.map(column => member(column, typed ? column.json : 'string'))
  return joinColumns(members, sheet.rowCount, ', ', ['{', '}'])
}

function member({ name, cells }: SheetColumn, type: SheetColumn['json']): LaidOut {
  const key = `${jsonString(name)}:`
  if (type === 'string' && !someCellHas(cells, NEEDS_ESCAPES)) return { cells, before: `${key}"`, after: '"' }
  return { cells, before: key, write: WRITERS[type], after: '' }
}

const WRITERS: Record<SheetColumn['json'], (cell: string) => string> = {
  string: jsonString,
  array: cell => cell || '[]',
  // A size among the numbers is quoted. lvm2 leaves it bare, which is not JSON.
  number: cell => (NUMBER.test(cell) ? cell : cell ? jsonString(cell) : 'null'),
}
