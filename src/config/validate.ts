import { suggest } from '../base/suggest.ts'
import { toBoolean } from './coerce.ts'
import { itemsOf, type Layer } from './layer.ts'
import type { Tree } from './syntax/tree.ts'
import { isInteger, type Scalar, type Value } from './syntax/value.ts'
import { type Definition, hasFlag, type ProfileKind } from './table/definition.ts'
import { definitions, findDefinition } from './table/index.ts'

/** What narrows the settings that a layer may hold. */
export interface Restrictions {
  readonly profile?: ProfileKind
  readonly inShell?: boolean
}

/** An entry of the table. */
export interface Known {
  readonly id: string
  readonly definition: Definition
}

/** A file that is no configuration at all must not flood the screen. */
const MOST_FAULTS = 100

const EXPECTED: Readonly<Record<Definition['type'], string>> = {
  boolean: '0 or 1 (or "y", "yes", "on", "true" and their opposites)',
  integer: 'a whole number',
  string: 'one string',
  strings: 'a list of strings',
  list: 'a list of strings and whole numbers',
  section: 'a section',
}

/** The table's entry for a name inside the section that has this id; the top's id is empty. */
export function identify(parentId: string, name: string, isSection: boolean): Known | undefined {
  const prefix = parentId && `${parentId}/`
  const exact = prefix + name
  const id =
    isSection && !findDefinition(exact) ? Object.keys(definitions).find(id => id.startsWith(`${prefix}<`)) : exact
  const definition = id === undefined ? undefined : findDefinition(id)
  return id === undefined || definition === undefined ? undefined : { id, definition }
}

/** One message for each entry of a layer that is unknown, of the wrong type, or out of place. */
export function findFaults(layer: Layer, restrictions: Restrictions = {}): string[] {
  const faults: string[] = []
  const visit = (tree: Tree, parentId: string, prefix: string): void => {
    for (const [name, value] of tree) {
      if (faults.length > MOST_FAULTS) return
      const path = prefix + name
      const known = identify(parentId, name, value instanceof Map)
      const fault = known
        ? (typeFault(known.definition, value) ?? placeFault(known.definition, restrictions))
        : unknownFault(path, value)
      if (fault) faults.push(`${layer.originOf(path)}: ${path} ${fault}`)
      else if (known && value instanceof Map && !hasFlag(known.definition, 'unchecked'))
        visit(value, known.id, `${path}/`)
    }
  }
  visit(layer.tree, '', '')
  return faults.map((fault, index) => (index < MOST_FAULTS ? fault : 'The configuration has still more faults.'))
}

function unknownFault(path: string, value: Value | Tree): string {
  const isSection = value instanceof Map
  if (!isSection && !path.includes('/')) return 'is outside any section.'
  const meant = suggest(path, Object.keys(definitions))
  return `is an unknown ${isSection ? 'section' : 'setting'}${meant ? `; did you mean ${meant}?` : '.'}`
}

export function typeFault(definition: Definition, value: Value | Tree): string | undefined {
  const { type } = definition
  const mismatch = `must be ${EXPECTED[type]}.`
  if (value instanceof Map) return type === 'section' ? undefined : mismatch
  const items = itemsOf(value)
  const takesMany = type === 'strings' || type === 'list'
  if ((items.length !== 1 && !takesMany) || !items.every(item => fits(type, item))) return mismatch
  const isEmpty = items.length === 0 || items.includes('')
  return isEmpty && !hasFlag(definition, 'mayBeEmpty') ? 'may not be empty.' : undefined
}

function fits(type: Definition['type'], item: Scalar): boolean {
  if (type === 'boolean') return toBoolean(item) !== undefined
  if (isInteger(item)) return type === 'integer' || type === 'list'
  return typeof item === 'string' && type !== 'integer' && type !== 'section'
}

function placeFault(definition: Definition, { profile, inShell }: Restrictions): string | undefined {
  if (profile && !definition.profile) return 'cannot be set by a profile.'
  if (profile && definition.profile !== profile && definition.profile !== 'either')
    return `belongs in a ${definition.profile} profile, not in a ${profile} profile.`
  return inShell && hasFlag(definition, 'fixedInShell') ? 'cannot be changed inside the shell.' : undefined
}
