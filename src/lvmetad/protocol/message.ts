import type { Section } from '../../config/syntax/section.ts'
import { formatTree, type Tree } from '../../config/syntax/tree.ts'
import type { Value } from '../../config/syntax/value.ts'

/** The entries of a message or of a section in one, under the protocol's own names. Undefined ones are left out. */
export type Fields = Readonly<Record<string, Value | Tree | undefined>>

export function treeOf(fields: Fields): Tree {
  const tree: Tree = new Map()
  for (const [key, value] of Object.entries(fields)) if (value !== undefined) tree.set(key, value)
  return tree
}

export const formatFields = (fields: Fields): string => formatTree(treeOf(fields))

export const ok = (fields: Fields = {}): string => formatFields({ response: 'OK', ...fields })

/** Any reply but OK: `failed`, `unknown`, `multiple`, `token_mismatch` or `token_updating`. */
export const refusal = (response: string, reason: string, fields: Fields = {}): string =>
  formatFields({ response, ...fields, reason })

/** As in lvm2, an entry of the wrong type counts as absent. */
export function textOf(message: Section | undefined, key: string): string | undefined {
  const value = message?.get(key)
  return typeof value === 'string' ? value : undefined
}

export function numberOf(message: Section | undefined, key: string): number | undefined {
  const value = message?.get(key)
  return typeof value === 'number' ? value : undefined
}
