import { limits } from '../base/limits.ts'
import type { NamedText } from '../base/syntax-fault.ts'
import { parseText, Section } from './syntax/section.ts'
import type { Tree } from './syntax/tree.ts'
import { isList, type Scalar, type Value } from './syntax/value.ts'

/** One level of the cascade. Its tree may be shared, and is never changed. */
export interface Layer {
  readonly tree: Tree
  /** The file or option that a path came from, for messages. */
  originOf(path: string): string
}

export interface ParsedLayer extends Layer {
  readonly warnings: readonly string[]
}

/** Reads settings: `a/b = 1` is short for `a { b = 1 }`, repeated sections add up, and the last value wins. */
export function parseLayer(source: NamedText): ParsedLayer {
  const tree: Tree = new Map()
  const warnings: string[] = []

  const add = (section: Section, within: readonly string[]): void => {
    for (const [key, value] of section.entries()) {
      const names = [...within, ...key.split('/').filter(Boolean)]
      if (names.length === within.length) throw section.fault('this name is empty', key)
      if (names.length > limits.textNesting)
        throw section.fault(`sections nest more than ${limits.textNesting} deep`, key)
      if (value instanceof Section) {
        makeSection(tree, names)
        add(value, names)
      } else if (assign(tree, names, value))
        warnings.push(`${source.name}: ${names.join('/')} is set more than once; the last value counts.`)
    }
  }
  add(parseText(source), [])
  return { tree, warnings, originOf: () => source.name }
}

/** A name that already has a value keeps it, as in lvm2, so there may be no section to return. */
function makeSection(root: Tree, names: readonly string[]): Tree | undefined {
  let tree = root
  for (const name of names) {
    const child = tree.get(name) ?? new Map()
    if (!(child instanceof Map)) return undefined
    tree.set(name, child)
    tree = child
  }
  return tree
}

/** Returns whether something was there before. */
function assign(root: Tree, names: readonly string[], value: Value): boolean {
  const name = names.at(-1) ?? ''
  const section = makeSection(root, names.slice(0, -1))
  const replaced = section?.has(name) ?? false
  section?.set(name, value)
  return replaced
}

export function lookUp(tree: Tree, path: string): Value | Tree | undefined {
  const slash = path.indexOf('/')
  if (slash < 0) return tree.get(path)
  const section = tree.get(path.slice(0, slash))
  return section instanceof Map ? lookUp(section, path.slice(slash + 1)) : undefined
}

/** lvm2 does not tell `"a"` from `[ "a" ]`. */
export const itemsOf = (value: Value): readonly Scalar[] => (isList(value) ? value : [value])

type Combine = (path: string, earlier: Value, later: Value) => Value

/** Lays each tree over the ones before. As in lvm2, subsections come only from the first to have their section. */
function mergeTrees(trees: readonly Tree[], combine: Combine = (_path, _earlier, later) => later): Tree {
  const merged: Tree = new Map()
  for (const tree of trees)
    for (const [name, later] of tree) {
      const section = merged.get(name)
      if (section === undefined) merged.set(name, later instanceof Map ? new Map(later) : later)
      else if (section instanceof Map && later instanceof Map) overlay(name, section, later, combine)
    }
  return merged
}

function overlay(name: string, section: Tree, later: Tree, combine: Combine): void {
  for (const [key, value] of later) {
    if (value instanceof Map) continue
    const earlier = section.get(key)
    section.set(
      key,
      earlier === undefined || earlier instanceof Map ? value : combine(`${name}/${key}`, earlier, value),
    )
  }
}

export function mergeLayers(layers: readonly Layer[], combine?: Combine): Layer {
  const trees = layers.map(layer => layer.tree)
  return {
    tree: mergeTrees(trees, combine),
    originOf: path => layers.findLast(layer => lookUp(layer.tree, path) !== undefined)?.originOf(path) ?? '',
  }
}
