import { decodeTextFile } from '../base/decode-text.ts'
import { Failure } from '../base/failure.ts'
import type { Files } from '../base/files.ts'
import { limits } from '../base/limits.ts'
import type { NamedText } from '../base/syntax-fault.ts'
import type { BlockSource } from './block-source.ts'
import { subtree, type Tree } from './files/tree.ts'
import type { TextScope } from './machine.ts'

const SAMPLE_BYTES = 64 * 1024
/** lvm2 numbers the archives of a VG name in the order in which it writes them. */
const ARCHIVE_NAME = /^(.+)_(\d{5,})(?:-\d+)?\.vg$/
/** More than one, so that a damaged file or two VGs of one name lose nothing. */
const RECENT_ARCHIVES = 16

/** A backup has the header above its VG, and a dump from the ring has it below, perhaps past the sample. */
const SIGNS_OF_METADATA = /contents\s*=\s*"Text Format Volume Group"|\{\s*id\s*=\s*"[^"\n]*"\s*seqno\s*=/

/** Any disk has NULs between its label and its metadata, which tells it from a text. */
function isMetadata(sample: string): boolean {
  const at = sample.search(SIGNS_OF_METADATA)
  return at >= 0 && !sample.slice(0, at).includes('\0')
}

const sampleOf = (bytes: Buffer): string => decodeTextFile(bytes.subarray(0, SAMPLE_BYTES))

/** Undefined for a source that is no metadata text. */
export async function textOf(source: BlockSource, name: string): Promise<NamedText | undefined> {
  if (!isMetadata(sampleOf(await source.read(0, SAMPLE_BYTES)))) return undefined
  if (source.size > limits.textFileBytes) {
    throw new Failure(`Cannot read ${name}: a metadata text may have at most ${limits.textFileBytes} bytes.`)
  }
  return { name, text: decodeTextFile(await source.read(0, source.size)) }
}

export type Texts = (scope: TextScope) => readonly NamedText[]

/** Which files to keep of an archive that may turn out to hold only backups. */
export const mayBeBackup = (path: string): boolean => /(?:^|\/)(?:backups?|archive)\/[^/]+$|\.vg$/.test(path)

/** The texts of a folder that a user named, which may be a copy of /etc/lvm. */
export async function textsInTree(tree: Tree, treeName: string): Promise<Texts> {
  // Such a folder may also hold disk images, which must not be read whole.
  const others = new Set<string>()
  const names = tree.list('/')
  for (const name of names.filter(name => !ARCHIVE_NAME.test(name))) {
    const file = tree.open(`/${name}`)
    if (!file || !isMetadata(sampleOf(await file.read(0, SAMPLE_BYTES)))) others.add(name)
  }
  const top: Files = { read: path => tree.read(path), list: () => names.filter(name => !others.has(name)) }
  const read: Texts = scope => {
    const below = (folder: string): NamedText[] => textsInFolder(subtree(tree, folder), treeName + folder, scope)
    const current = [...textsInFolder(top, treeName, scope), ...below('/backup')]
    // The archive also holds the last state of VGs that were removed, so it counts only where nothing else does.
    return scope === 'all' || current.length === 0 ? [...current, ...below('/archive')] : current
  }
  const recent = read('recent')
  return scope => (scope === 'recent' ? recent : read(scope))
}

/** The metadata texts among the files at the top of `folder`. */
export function textsInFolder(folder: Files, folderName: string, scope: TextScope): NamedText[] {
  const names = folder.list('/').filter(name => !name.startsWith('.'))
  return (scope === 'all' ? names : withoutOldArchives(names)).flatMap(name => {
    const bytes = folder.read(`/${name}`)
    return bytes && isMetadata(sampleOf(bytes)) ? { name: `${folderName}/${name}`, text: decodeTextFile(bytes) } : []
  })
}

function withoutOldArchives(names: readonly string[]): string[] {
  const counts = new Map<string, number>()
  return names
    .map(name => {
      const [, vg = `/${name}`, index = 0] = ARCHIVE_NAME.exec(name) ?? []
      return { name, vg, index: Number(index) }
    })
    .sort((a, b) => b.index - a.index)
    .filter(({ vg }) => {
      const count = (counts.get(vg) ?? 0) + 1
      counts.set(vg, count)
      return count <= RECENT_ARCHIVES
    })
    .map(({ name }) => name)
    .sort()
}
