import { UNSAFE } from '../../base/printable.ts'
import { joinColumns, type Sheet, type SheetColumn } from './sheet.ts'

const NEEDS_ESCAPES = /[^ !#-[\]-~]/
const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/

/** Also escapes what is valid in JSON as it is, but a terminal would act on. */
export function jsonString(text: string): string {
  return JSON.stringify(text).replace(UNSAFE, char => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`)
}

/** One object a row. In json every value is a string; json_std has numbers, nulls and arrays too. */
export function jsonRows(sheet: Sheet, typed: boolean): Iterable<string> {
  const members = sheet.columns.map(({ name, cells, json }) => ({
    cells,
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
