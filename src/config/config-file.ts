import { decodeTextFile } from '../base/decode-text.ts'
import type { Files } from '../base/files.ts'
import { type ParsedLayer, parseLayer } from './layer.ts'

/** Files already parsed, by path. Whoever runs many commands keeps one; a file that changes is parsed again. */
export type ConfigCache = Map<string, { readonly bytes: Buffer; readonly layer: ParsedLayer }>

/** Undefined where there is no such file. */
export type ReadLayer = (path: string) => ParsedLayer | undefined

export function layerReader(files: Files, cache: ConfigCache): ReadLayer {
  return path => {
    const bytes = files.read(path)
    if (bytes === undefined) return undefined
    const cached = cache.get(path)
    if (cached?.bytes.equals(bytes)) return cached.layer
    const layer = parseLayer({ name: path, text: decodeTextFile(bytes) })
    cache.set(path, { bytes, layer })
    return layer
  }
}
