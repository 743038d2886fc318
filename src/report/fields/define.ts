import type { Field } from '../field.ts'
import type { Row } from './row.ts'

export type ObjectId = 'lv' | 'lv-info' | 'lv-status' | 'lv-info-status' | 'label' | 'pv' | 'vg' | 'seg' | 'pvseg'

export type LvmField = Field<Row, ObjectId>

type Unnamed<Each> = Each extends unknown ? Omit<Each, 'name' | 'object'> : never

/** The fields of one object, from their records by name. */
export function fieldsOf(object: ObjectId, records: Readonly<Record<string, Unnamed<LvmField>>>): LvmField[] {
  return Object.entries(records).map(([name, record]) => ({ name, object, ...record }))
}

export const UUID_WIDTH = 38

/** Lets `undefined` select the rows in which a string field is empty. */
export const EMPTY_IS_UNDEFINED = [['', 'undefined']] as const

export const PERMISSION_WORDS = [
  ['writeable', 'rw', 'read-write'],
  ['read-only', 'r', 'ro'],
] as const
