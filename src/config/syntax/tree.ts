import { Section } from './section.ts'
import { Decimal, isList, type Value } from './value.ts'

/** A decoded section that can be built and changed. A Map, so that `__proto__` is only a name. */
export type Tree = Map<string, Value | Tree>

/** Decodes a whole section. Of two entries with one name, the first stays. */
export function toTree(section: Section): Tree {
  const tree: Tree = new Map()
  for (const [key, value] of section.entries())
    if (!tree.has(key)) tree.set(key, value instanceof Section ? toTree(value) : value)
  return tree
}

export const quote = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`

export function formatValue(value: Value): string {
  if (isList(value)) return `[${value.map(formatValue).join(', ')}]`
  if (value instanceof Decimal) return value.value.toFixed(6)
  return typeof value === 'string' ? quote(value) : String(value)
}

export const formatKey = (key: string): string => (/^[^\s#={}[\],"'!]+$/.test(key) ? key : quote(key))

/** Writes a tree so that `parseText` and lvm2 read it back. */
export function formatTree(tree: Tree, indent = ''): string {
  let text = ''
  for (const [key, value] of tree) {
    const rest = value instanceof Map ? `{\n${formatTree(value, `${indent}\t`)}${indent}}` : `= ${formatValue(value)}`
    text += `${indent}${formatKey(key)} ${rest}\n`
  }
  return text
}
