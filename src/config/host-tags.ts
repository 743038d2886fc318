import { Failure } from '../base/failure.ts'
import { toBoolean } from './coerce.ts'
import { itemsOf, type Layer } from './layer.ts'
import type { Tree } from './syntax/tree.ts'
import type { Value } from './syntax/value.ts'

const TAG = /^(?!-|\.\.?$)[\w.+-]{1,128}$/

const withoutMark = (tag: string): string => tag.replace(/^@/, '')

/** The tags that one file's `tags` section gives to this host. */
export function tagsGivenBy(layer: Layer, hostname: () => string | undefined): string[] {
  const section = layer.tree.get('tags')
  if (!(section instanceof Map)) return []
  const origin = layer.originOf('tags')
  const byName = section.get('hosttags') ?? []
  const own = !(byName instanceof Map) && toBoolean(itemsOf(byName)[0]) && hostname()
  const tags = own ? [own] : []
  for (const [name, conditions] of section) {
    if (!(conditions instanceof Map)) continue
    if (!TAG.test(withoutMark(name)))
      throw new Failure(`${origin}: "${name}" cannot be a host tag; use letters, digits and "_+.-".`)
    if (admits(conditions, hostname, `${origin}: tags/${name}`)) tags.push(withoutMark(name))
  }
  return tags
}

function admits(conditions: Tree, hostname: () => string | undefined, place: string): boolean {
  if (conditions.has('host_filter')) throw new Failure(`${place}/host_filter is not supported; use host_list.`)
  const list = conditions.get('host_list')
  if (list === undefined || list instanceof Map) return true
  const hosts = itemsOf(list)
  if (hosts.some(host => typeof host !== 'string')) throw new Failure(`${place}/host_list must be a list of strings.`)
  return hosts.some(host => host === hostname())
}

/** What a file says to this host: a section with `tags = [...]` is only for hosts with one of those tags. */
export function forHost(layer: Layer, tags: ReadonlySet<string>): Layer {
  const tree: Tree = new Map()
  for (const [name, section] of layer.tree) {
    if (name === 'tags') continue
    const wanted = section instanceof Map ? section.get('tags') : undefined
    if (wanted === undefined || !(section instanceof Map)) tree.set(name, section)
    else if (namesAny(wanted, tags)) tree.set(name, new Map([...section].filter(([key]) => key !== 'tags')))
  }
  return { tree, originOf: layer.originOf }
}

const namesAny = (wanted: Value | Tree, tags: ReadonlySet<string>): boolean =>
  !(wanted instanceof Map) && itemsOf(wanted).some(tag => typeof tag === 'string' && tags.has(withoutMark(tag)))
