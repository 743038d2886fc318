import { itemsOf } from './layer.ts'
import { isInteger, type Scalar, type Value } from './syntax/value.ts'
import { type AnyValue, type Definition, hasFlag } from './table/definition.ts'

export function toBoolean(item: Scalar | undefined): boolean | undefined {
  if (isInteger(item)) return item !== 0
  if (typeof item !== 'string') return undefined
  if (/^(y|yes|on|true)$/i.test(item)) return true
  return /^(n|no|off|false)$/i.test(item) ? false : undefined
}

/** A written value as its setting's type, or undefined where lvm2 would fall back to the default. */
export function coerce(definition: Definition, value: Value): AnyValue | undefined {
  const items = itemsOf(value)
  const [first] = items
  switch (definition.type) {
    case 'boolean':
      return toBoolean(first)
    case 'integer':
      return isInteger(first) ? Number(first) : undefined
    case 'string':
      return typeof first === 'string' && (first !== '' || hasFlag(definition, 'mayBeEmpty')) ? first : undefined
    case 'strings':
      return items.filter(item => typeof item === 'string')
    case 'list':
      return items
    case 'section':
      return undefined
  }
}
