import { Failure } from '../base/failure.ts'
import type { Field } from './field.ts'
import { type FieldNames, isHelp } from './names.ts'

/** The field that tells whether a row passes the selection. Showing it keeps the rows that do not. */
export const SELECTED = 'selected'

export interface SortKey<Row, Kind extends string> {
  readonly field: Field<Row, Kind>
  readonly descending: boolean
}

/** The names in a list. Commas may lead or repeat, but one at the end leaves an empty name, which no field has. */
export function splitNames(list: string): string[] {
  return list === '' ? [] : list.replace(/^,+/, '').split(/,+/)
}

function findField<Row, Kind extends string>(names: FieldNames<Row, Kind>, name: string): Field<Row, Kind> {
  const field = names.find(name)
  if (!field) throw new Failure(names.unrecognised(name))
  return field
}

export function resolveSortKeys<Row, Kind extends string>(
  names: FieldNames<Row, Kind>,
  list: readonly string[],
): SortKey<Row, Kind>[] {
  return list
    .filter(key => !isHelp(key))
    .map(key => ({ field: findField(names, key.replace(/^[+-]/, '')), descending: key.startsWith('-') }))
}

/** The fields of a `-o` list. Plain `all` takes in every object that the rest of the list or the sort keys mention. */
export function resolveColumns<Row, Kind extends string>(
  names: FieldNames<Row, Kind>,
  list: readonly string[],
  keys: readonly SortKey<Row, Kind>[],
): Field<Row, Kind>[] {
  const fieldsOf = (objects: readonly Kind[]): Field<Row, Kind>[] =>
    names.catalogue.fields.filter(field => objects.includes(field.object) && field.name !== SELECTED)
  const resolve = (name: string): Field<Row, Kind>[] => {
    const objects = names.objectsOf(name)
    return objects.length > 0 ? fieldsOf(objects) : [findField(names, name)]
  }
  const wanted = list.filter(name => !isHelp(name))
  const mentioned = [...wanted.flatMap(resolve), ...keys.map(key => key.field)].map(field => field.object)
  return wanted.flatMap(name => (name.toLowerCase() === 'all' ? fieldsOf(mentioned) : resolve(name)))
}
