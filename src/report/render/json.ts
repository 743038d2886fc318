import { condensed, joinColumns, type Sheet, type SheetColumn } from './sheet.ts'

const NEEDS_ESCAPES = /[^ !#-[\]-~]/
// Valid in JSON as they are, but a terminal would act on them.
const UNSAFE = /[\x7f-\x9f\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]/g
const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/

export function jsonString(text: string): string {
  return JSON.stringify(text).replace(UNSAFE, char => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`)
}

/** One object a row. In json every value is a string; json_std has numbers, nulls and arrays too. */
export function jsonRows(sheet: Sheet, typed: boolean): Iterable<string> {
  const members = sheet.columns.map(({ name, cells, json }) => ({
    cells: condensed(cells),
    write: memberWriter(`${jsonString(name)}:`, typed ? json : 'string'),
  }))
  return joinColumns(members, sheet.rowCount, ', ', ['{', '}'])
}

function memberWriter(key: string, type: SheetColumn['json']): (cell: string) => string {
  if (type === 'array') return cell => key + (cell || '[]')
  // A size among the numbers is quoted. lvm2 leaves it bare, which is not JSON.
  if (type === 'number') return cell => key + (NUMBER.test(cell) ? cell : cell ? jsonString(cell) : 'null')
  const opening = `${key}"`
  return cell => (NEEDS_ESCAPES.test(cell) ? key + jsonString(cell) : `${opening}${cell}"`)
}
