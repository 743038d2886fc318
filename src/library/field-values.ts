import { Failure } from '../base/failure.ts'
import { type FieldType, ONE_PERCENT } from '../report/field.ts'
import type { LvmField, ObjectId } from '../report/fields/define.ts'
import { catalogue } from '../report/fields/index.ts'
import type { Row } from '../report/fields/row.ts'

/** The library's sets of fields, and the report objects in each. */
export const FIELD_SETS = {
  VgFields: ['vg'],
  LvFields: ['lv', 'lv-info', 'lv-status', 'lv-info-status'],
  PvFields: ['label', 'pv'],
  SegmentFields: ['seg'],
} as const satisfies Record<string, readonly ObjectId[]>

/** What `fieldValue` gives for each type of field, in TypeScript's words. */
export const VALUE_TYPES: Record<FieldType, string> = {
  string: 'string | undefined',
  number: 'number | undefined',
  signed: 'number | undefined',
  size: 'bigint | undefined',
  percent: 'number | undefined',
  list: 'readonly string[]',
  time: 'Date | undefined',
  binary: 'boolean | undefined',
}

export const bytesIn = (sectors: bigint): bigint => sectors * 512n

/** Gives a row its `field()`, which knows the fields of these objects by their full names. */
export function fieldReader(objects: readonly ObjectId[]): (row: Row) => (name: PropertyKey) => never {
  const fields = catalogue.fields.filter(field => objects.includes(field.object))
  const byName = new Map<PropertyKey, LvmField>(fields.map(field => [field.name, field]))
  return row => name => {
    const field = byName.get(name)
    if (!field) throw new Failure(`Unrecognised field: ${String(name)}`)
    // The type of each name's value is generated from the same records.
    return fieldValue(field, row) as never
  }
}

function fieldValue(field: LvmField, row: Row): unknown {
  const ifSet = <T>(value: T | undefined, convert: (value: T) => unknown): unknown =>
    value === undefined ? undefined : convert(value)
  switch (field.type) {
    case 'string':
      return ifSet(field.get(row), text => (typeof text === 'string' ? text : text.value) || undefined)
    case 'number':
      return ifSet(field.get(row), Number)
    case 'signed':
      return ifSet(field.get(row), value => (value === -1 ? undefined : value))
    case 'size':
      return ifSet(field.get(row), bytesIn)
    case 'percent':
      return ifSet(field.get(row), value => value / ONE_PERCENT)
    case 'time':
      return ifSet(field.get(row), seconds => new Date(seconds * 1000))
    case 'list':
      return field.sorted ? field.get(row).toSorted() : [...field.get(row)]
    case 'binary':
      return field.get(row)
  }
}
