import type { Field } from './field.ts'

/** The key of a number, size or percent that a row lacks: above every value. */
export const ABSENT = Number.POSITIVE_INFINITY

const ABSENT_TEXT = '\uffff'

export type Key = string | number | bigint

type FieldOfType<Row, Type> = Extract<Field<Row>, { type: Type }>
export type StringField<Row> = FieldOfType<Row, 'string'>
export type ListField<Row> = FieldOfType<Row, 'list'>
export type NumericField<Row> = Exclude<Field<Row>, { type: 'string' | 'list' }>

/** The value by which a field's rows are sorted. */
export function sortKey<Row>(field: Field<Row>): (row: Row) => Key {
  if (field.type === 'string') return textKey(field)
  if (field.type !== 'list') return numericKey(field)
  return row => (field.sorted ? field.get(row).toSorted() : field.get(row)).join(field.delimiter ?? ',')
}

export function textKey<Row>(field: StringField<Row>): (row: Row) => string {
  const absent = field.absent?.rank === 'last' ? ABSENT_TEXT : ''
  return row => {
    const value = field.get(row)
    return typeof value === 'string' ? value : (value?.value ?? absent)
  }
}

export function numericKey<Row>(field: NumericField<Row>): (row: Row) => number | bigint {
  const rank = field.absent?.rank ?? (field.type === 'time' ? 'zero' : 'last')
  const absent = rank === 'zero' ? 0 : ABSENT
  return row => {
    const value = field.get(row)
    if (typeof value === 'boolean') return Number(value)
    return value === undefined || value < 0 ? absent : value
  }
}
