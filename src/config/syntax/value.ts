/** A number written with a decimal point, which lvm2 keeps apart from integers. */
export class Decimal {
  constructor(readonly value: number) {}
}

/** An integer is a bigint only where a number could not hold it exactly. */
export type Scalar = string | number | bigint | Decimal

export type Value = Scalar | readonly Scalar[]

export const isList = (value: unknown): value is readonly Scalar[] => Array.isArray(value)

export const isInteger = (value: unknown): value is number | bigint =>
  typeof value === 'number' || typeof value === 'bigint'
