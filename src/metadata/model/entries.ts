import { NONE } from '../../base/none.ts'
import type { Section } from '../../config/syntax/section.ts'
import { isInteger, isList } from '../../config/syntax/value.ts'
import { parseUuid } from '../uuid.ts'

// Typed readers for the entries of VG metadata. A required entry that is absent or malformed throws a SyntaxFault.

const MAX_COUNT = 0xffff_ffff
const MAX_SECTORS = 0xffff_ffff_ffff_ffffn

function wrong(section: Section, key: string, expected: string): Error {
  const absent = section.get(key) === undefined
  return section.fault(absent ? `${section.name} has no ${key}` : `${key} must be ${expected}`, key)
}

export const isCount = (value: unknown): value is number =>
  typeof value === 'number' && value >= 0 && value <= MAX_COUNT

/** An unsigned 32-bit number. */
export function count(section: Section, key: string, fallback?: number): number {
  const value = section.get(key) ?? fallback
  if (!isCount(value)) throw wrong(section, key, `a whole number from 0 to ${MAX_COUNT}`)
  return value
}

/** An unsigned 64-bit number. */
export function wideCount(section: Section, key: string, fallback?: bigint): bigint {
  const value = section.get(key) ?? fallback
  if (!isInteger(value) || value < 0 || value > MAX_SECTORS) throw wrong(section, key, 'a whole number below 2^64')
  return BigInt(value)
}

export function text(section: Section, key: string): string {
  const value = section.get(key)
  if (typeof value !== 'string') throw wrong(section, key, 'a string')
  return value
}

export function uuid(section: Section, key: string): string {
  const value = parseUuid(text(section, key))
  if (value === undefined) throw wrong(section, key, 'a UUID of 32 characters')
  return value
}

export function optionalText(section: Section, key: string): string | undefined {
  const value = section.get(key)
  return typeof value === 'string' ? value : undefined
}

export function optionalNumber(section: Section, key: string): number | undefined {
  const value = section.get(key)
  return typeof value === 'number' ? value : undefined
}

/** The strings of a list, each once. */
export function words(section: Section, key: string): readonly string[] {
  const value = section.get(key)
  if (!isList(value)) return typeof value === 'string' ? [value] : NONE
  const strings = value.filter(item => typeof item === 'string')
  return strings.length > 1 ? [...new Set(strings)] : strings
}

/** Those of the named numbers that a section sets, in the order of the names. */
export function numbers(section: Section, keys: readonly string[]): Map<string, bigint> {
  return new Map(keys.filter(key => section.get(key) !== undefined).map(key => [key, wideCount(section, key)]))
}
