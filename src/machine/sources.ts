import { Failure } from '../base/failure.ts'
import type { Files } from '../base/files.ts'
import { openArchive } from './archive/index.ts'
import { type BlockSource, withCachedHead } from './block-source.ts'
import { capturedMachine, captureIn, isWantedFromCapture } from './capture/capture.ts'
import { openContainer } from './containers/index.ts'
import { folderTree } from './files/folder.ts'
import { statOf } from './files/host-files.ts'
import { subtree, type Tree } from './files/tree.ts'
import { filesMachine, type Image, type Texts } from './images/files-machine.ts'
import { openFile, realPathOf, relatedOpener } from './images/open-file.ts'
import type { Disks } from './io/disks.ts'
import type { Machine } from './machine.ts'
import { textOf, textsInFolder } from './metadata-texts.ts'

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
  return capturedMachine(capture.tree, capture.path, access.systemFiles)
}

/** A file named twice would pass for a cloned disk. */
function distinct(paths: readonly string[]): string[] {
  const seen = new Set<string>()
  return paths.filter(path => seen.size < seen.add(realPathOf(path) ?? path).size)
}

/** Tells by its content what a value of `--from` is. */
async function identify(path: string, { disks, allowOutsideFiles }: Access): Promise<Source> {
  if (statOf(path)?.isDirectory()) return identifyTree(folderTree(path, disks), path)
  const file = withCachedHead(openFile(path, disks))
  const archive = await openArchive(file, path, isWantedFromCapture)
  if (archive) return identifyTree(archive, path)

  const openRelated = relatedOpener(path, disks, allowOutsideFiles)
  const unwrap = (source: BlockSource): Promise<BlockSource> => openContainer(source, { name: path, openRelated })
  const disk = await unwrap(file)
  const text = await textOf(disk, path)
  if (text) return { kind: 'texts', texts: () => [text] }

  // A container remembers its tables, so each scan after the first opens it anew to see what has changed.
  const unused = [disk]
  return { kind: 'image', image: { path, open: async () => unused.pop() ?? unwrap(openFile(path, disks)) } }
}

function identifyTree(tree: Tree, path: string): Source {
  const capture = captureIn(tree)
  if (capture) return { kind: 'capture', path, tree: capture }
  const name = path.replace(/\/+$/, '')
  const texts: Texts = scope => {
    const inFolder = (folder: string) => textsInFolder(subtree(tree, folder), name + folder, scope)
    // In a copy of /etc/lvm the archive also holds VGs that were removed, so it counts only where nothing else does.
    const current = [...inFolder(''), ...inFolder('/backup')]
    return scope === 'all' || current.length === 0 ? [...current, ...inFolder('/archive')] : current
  }
  if (texts('recent').length === 0) {
    throw new Failure(`Cannot read ${path}: it is no captured machine or sosreport, and holds no metadata backups.`)
  }
  return { kind: 'texts', texts }
}
