import { decodeTextFile } from '../base/decode-text.ts'
import { Failure } from '../base/failure.ts'
import type { Files } from '../base/files.ts'
import { limits } from '../base/limits.ts'
import type { NamedText } from '../base/syntax-fault.ts'
import type { BlockSource } from './block-source.ts'
import { subtree, type Tree } from './files/tree.ts'
import type { TextFile } from './machine.ts'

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

/** Holds a whole NUL in any encoding. */
const ZEROS = Buffer.alloc(4)

/** What follows a NUL does not count, and for a disk that is nearly all. */
function sampleOf(bytes: Buffer): string {
  const end = bytes.subarray(0, SAMPLE_BYTES).indexOf(ZEROS)
  return decodeTextFile(bytes.subarray(0, end < 0 ? SAMPLE_BYTES : end + ZEROS.length))
}

/** Undefined for a source that is no metadata text. */
export async function textOf(source: BlockSource, name: string): Promise<NamedText | undefined> {
  if (!isMetadata(sampleOf(await source.read(0, SAMPLE_BYTES)))) return undefined
  if (source.size > limits.textFileBytes) {
    throw new Failure(`Cannot read ${name}: a metadata text may have at most ${limits.textFileBytes} bytes.`)
  }
  return { name, text: decodeTextFile(await source.read(0, source.size)) }
}

export interface Texts {
  /** Those that may be the newest of their VG. */
  readonly recent: readonly NamedText[]
  all(): readonly TextFile[]
}

export const loneText = (text: NamedText): Texts => ({
  recent: [text],
  all: () => [{ path: text.name, read: () => text.text }],
})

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
  const below = (folder: string) => [subtree(tree, folder), treeName + folder] as const
  const [backup, archive] = [below('/backup'), below('/archive')]
  const current = [...recentTextsIn(top, treeName), ...recentTextsIn(...backup)]
  return {
    // The archive also holds the last state of VGs that were removed, so it counts only where nothing else does.
    recent: current.length > 0 ? current : recentTextsIn(...archive),
    all: () => [...filesIn(top, treeName), ...filesIn(...backup), ...filesIn(...archive)],
  }
}

/** The metadata texts at the top of a folder, but for archives too old to be the newest of their VG. */
export function recentTextsIn(folder: Files, folderName: string): NamedText[] {
  return filesIn(folder, folderName, withoutOldArchives(folder.list('/'))).flatMap(({ path, read }) => {
    const text = read()
    return text === undefined ? [] : { name: path, text }
  })
}

function filesIn(folder: Files, folderName: string, names = folder.list('/')): TextFile[] {
  const read = (name: string): string | undefined => {
    const bytes = folder.read(`/${name}`)
    const text = bytes && decodeTextFile(bytes)
    return text && isMetadata(text.slice(0, SAMPLE_BYTES)) ? text : undefined
  }
  return names.flatMap(name => (name.startsWith('.') ? [] : { path: `${folderName}/${name}`, read: () => read(name) }))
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
