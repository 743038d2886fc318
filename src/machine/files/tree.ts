import { decodeTextFile } from '../../base/decode-text.ts'
import type { Files } from '../../base/files.ts'
import type { BlockSource } from '../block-source.ts'

/** A folder or an archive, whose large files can be read in parts. */
export interface Tree extends Files {
  /** Undefined for anything but a regular file. */
  open(path: string): BlockSource | undefined
}

export const noFiles: Files = { read: () => undefined, list: () => [] }

export function subtree(tree: Tree, folder: string): Tree {
  return {
    read: path => tree.read(folder + path),
    list: path => tree.list(folder + path),
    open: path => tree.open(folder + path),
  }
}

export function readText(files: Files, path: string): string | undefined {
  const bytes = files.read(path)
  return bytes && decodeTextFile(bytes)
}
