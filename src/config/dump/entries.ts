import { itemsOf } from '../layer.ts'
import type { Tree } from '../syntax/tree.ts'
import type { Value } from '../syntax/value.ts'
import { type Definition, hasFlag } from '../table/definition.ts'
import { definitions } from '../table/index.ts'
import { identify, type Known, typeFault } from '../validate.ts'
import type { Values } from '../values.ts'

interface Named {
  readonly name: string
  /** Undefined for what the table does not describe. */
  readonly known: Known | undefined
  /** Whether a file, a profile or `--config` has it; if not, it comes from the table. */
  readonly isWritten: boolean
  /** It can be asked for by path, but prints nothing. */
  readonly isMuted?: boolean
}

export interface SettingEntry extends Named {
  readonly value: Value
  /** What `--unconfigured` shows in place of a default. */
  readonly placeholder?: string
}

export interface SectionEntry extends Named {
  readonly children: readonly Entry[]
}

/** A line or a block of what lvmconfig prints. */
export type Entry = SettingEntry | SectionEntry

export const childrenOf = (entry: Entry): readonly Entry[] => ('children' in entry ? entry.children : [])

/** A tree's content, each entry with its definition. `parentId` is null inside a section that is not checked. */
export function writtenEntries(tree: Tree, parentId: string | null = ''): Entry[] {
  return [...tree].map(([name, value]) => {
    const known = parentId === null ? undefined : identify(parentId, name, value instanceof Map)
    if (!(value instanceof Map)) return { name, known, isWritten: true, value }
    const isChecked = known?.definition.type === 'section' && !hasFlag(known.definition, 'unchecked')
    return { name, known, isWritten: true, children: writtenEntries(value, isChecked ? known.id : null) }
  })
}

export function idsIn(entries: readonly Entry[]): string[] {
  return entries.flatMap(entry => (entry.known ? [entry.known.id].concat(idsIn(childrenOf(entry))) : []))
}

export function findEntry(entries: readonly Entry[], path: string): Entry | undefined {
  let found: Entry | undefined
  let level = entries
  for (const name of path.replace(/^\/+/, '').split(/\/+/)) {
    found = level.find(entry => entry.name === name)
    level = found ? childrenOf(found) : []
  }
  return found
}

export type Filter = (known: Known) => boolean

/** The table's defaults that pass a filter. As in lvm2, a section appears if anything directly in it passes. */
export function defaultEntries(values: Values, passes: Filter): Entry[] {
  const all = Object.entries(definitions).map(([id, definition]) => ({ id, definition }))
  const inside = (parentId: string): Known[] => all.filter(({ id }) => splitId(id).parentId === parentId)

  const entriesFor = (known: Known): Entry[] => {
    const common = { name: splitId(known.id).name, known, isWritten: false }
    const { definition } = known
    if (definition.type !== 'section')
      return [{ ...common, value: shownDefault(definition, values), placeholder: values.placeholderOf(definition) }]
    const members = inside(known.id).filter(passes)
    return members.length === 0 ? [] : [{ ...common, children: members.flatMap(entriesFor) }]
  }
  return inside('').flatMap(entriesFor)
}

function splitId(id: string): { parentId: string; name: string } {
  const slash = id.lastIndexOf('/')
  return { parentId: id.slice(0, Math.max(slash, 0)), name: id.slice(slash + 1).replace(/^<|>$/g, '') }
}

const NOTHING = { boolean: 0, integer: 0, string: '', strings: [], list: [], section: [] } as const

function shownDefault(definition: Definition, values: Values): Value {
  const value = values.defaultOf(definition) ?? definition.hint ?? NOTHING[definition.type]
  return typeof value === 'boolean' ? Number(value) : value
}

/** Whether a value is valid and not the default. It goes by spelling, as in lvm2: "yes" differs from 1. */
export function differsFromDefault(definition: Definition, value: Value, values: Values): boolean {
  if (typeFault(definition, value) || hasFlag(definition, 'neverDiffers')) return false
  if (definition.default === undefined) return true
  const [written, usual] = [itemsOf(value), itemsOf(shownDefault(definition, values))]
  return written.length !== usual.length || written.some((item, index) => item !== usual[index])
}
