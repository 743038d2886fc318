import { Failure } from '../base/failure.ts'
import type { Files } from '../base/files.ts'
import { openArchive } from './archive/index.ts'
import { type BlockSource, withCachedHead } from './block-source.ts'
import { capturedMachine, isCapture, isWantedFromCapture } from './capture/capture.ts'
import { openContainer } from './containers/index.ts'
import { folderTree } from './files/folder.ts'
import { statOf } from './files/host-files.ts'
import { subtree, type Tree } from './files/tree.ts'
import { filesMachine, type Image } from './images/files-machine.ts'
import { openFile, realPathOf, relatedOpener } from './images/open-file.ts'
import type { Disks } from './io/disks.ts'
import type { Machine } from './machine.ts'
import { loneText, mayBeBackup, type Texts, textOf, textsInTree } from './metadata-texts.ts'

type Source =
  | { readonly kind: 'capture'; readonly path: string; readonly tree: Tree }
  | { readonly kind: 'image'; readonly image: Image }
  | { readonly kind: 'texts'; readonly texts: Texts }

interface Access {
  readonly disks: Disks
  readonly allowOutsideFiles: boolean
  /** What stands in for a capture's own /etc/lvm. */
  readonly systemFiles: Files | undefined
}

export async function machineFrom(paths: readonly string[], access: Access): Promise<Machine> {
  const sources: Source[] = []
  for (const path of distinct(paths)) sources.push(await identify(path, access))
  const capture = sources.find(source => source.kind === 'capture')
  if (!capture) {
    const images = sources.flatMap(source => (source.kind === 'image' ? source.image : []))
    const texts = sources.flatMap(source => (source.kind === 'texts' ? source.texts : []))
    return filesMachine(images, texts)
  }
  if (sources.length > 1) throw new Failure(`${capture.path} is a whole machine, so it must be the only --from.`)
  return { ...capturedMachine(capture.tree, capture.path, access.systemFiles), origin: realPathOf(capture.path) }
}

/** A file named twice would pass for a cloned disk. */
function distinct(paths: readonly string[]): string[] {
  const seen = new Set<string>()
  return paths.filter(path => seen.size < seen.add(realPathOf(path) ?? path).size)
}

/** Tells by its content what a value of `--from` is. */
async function identify(path: string, { disks, allowOutsideFiles }: Access): Promise<Source> {
  if (statOf(path)?.isDirectory())
    return identifyTree(folderTree(path, disks), path, 'If it holds disk images, name each of those.')
  const file = withCachedHead(openFile(path, disks))
  const archive = await openArchive(file, path, name => isWantedFromCapture(name) || mayBeBackup(name))
  if (archive) return identifyTree(archive, path, 'If it holds disk images, as an OVA does, unpack it and name those.')

  const openRelated = relatedOpener(path, disks, allowOutsideFiles)
  const unwrap = (source: BlockSource): Promise<BlockSource> => openContainer(source, { name: path, openRelated })
  const disk = await unwrap(file)
  const text = await textOf(disk, path)
  if (text) return { kind: 'texts', texts: loneText(text) }

  // A container remembers its tables, so each scan after the first opens it anew to see what has changed.
  const unused = [disk]
  return { kind: 'image', image: { path, open: async () => unused.pop() ?? unwrap(openFile(path, disks)) } }
}

/** An archive, and what it unpacks to, mostly has everything under one folder. */
async function identifyTree(top: Tree, path: string, remedy: string): Promise<Source> {
  const names = top.list('/').filter(name => !name.startsWith('.'))
  const roots = names.length === 1 ? ['', `/${names[0]}`] : ['']
  const tree = roots.map(root => subtree(top, root)).find(isCapture)
  if (tree) return { kind: 'capture', path, tree }
  for (const root of roots) {
    const texts = await textsInTree(subtree(top, root), path.replace(/\/+$/, '') + root)
    if (texts.recent.length > 0) return { kind: 'texts', texts }
  }
  throw new Failure(
    `Cannot read ${path}: it is no captured machine or sosreport, and holds no metadata backups. ${remedy}`,
  )
}
