import type { ReadLayer } from './config-file.ts'
import { forHost, tagsGivenBy } from './host-tags.ts'
import { itemsOf, type Layer, mergeLayers, type ParsedLayer } from './layer.ts'
import type { Value } from './syntax/value.ts'

interface SystemFiles {
  readonly layer: Layer
  readonly tags: readonly string[]
  readonly warnings: readonly string[]
}

const CUMULATIVE = ['activation/volume_list', 'devices/filter', 'devices/types']

const combine = (path: string, earlier: Value, later: Value): Value =>
  CUMULATIVE.includes(path) ? [...itemsOf(later), ...itemsOf(earlier)] : later

/** lvm.conf, then lvmlocal.conf, then lvm_TAG.conf for each host tag, each laid over the ones before. */
export function loadSystemFiles(read: ReadLayer, systemDir: string, hostname: () => string | undefined): SystemFiles {
  const layers: ParsedLayer[] = []
  const tags = new Set<string>()
  const load = (name: string): void => {
    const layer = systemDir ? read(`${systemDir}/${name}`) : undefined
    if (layer === undefined) return
    layers.push(layer)
    for (const tag of tagsGivenBy(layer, hostname)) tags.add(tag)
  }

  load('lvm.conf')
  load('lvmlocal.conf')
  // A tag's file may add tags, and the loop goes on to those.
  for (const tag of tags) load(`lvm_${tag}.conf`)

  const applicable = layers.map(layer => forHost(layer, tags))
  return { layer: mergeLayers(applicable, combine), tags: [...tags], warnings: layers.flatMap(layer => layer.warnings) }
}
