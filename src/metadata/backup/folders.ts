import { Failure } from '../../base/failure.ts'
import type { Files } from '../../base/files.ts'
import type { NamedText } from '../../base/syntax-fault.ts'
import { hostFiles } from '../../machine/files/host-files.ts'
import { readText } from '../../machine/files/tree.ts'
import { parseUuid } from '../uuid.ts'

export interface ArchiveFile {
  readonly path: string
  readonly vgName: string
  /** lvm2 numbers the files of each VG name in the order in which it writes them. */
  readonly index: number
}

/** Undefined for a path that lvm2 would not give to an archive file. */
export function asArchiveFile(path: string): ArchiveFile | undefined {
  const [, vgName, index] = /^(.+)_(\d+)[^_]*\.vg$/.exec(path.slice(path.lastIndexOf('/') + 1)) ?? []
  return vgName === undefined ? undefined : { path, vgName, index: Number(index) }
}

/** Oldest first. None of them is opened. */
export function archiveFiles(files: Files, folder: string): ArchiveFile[] {
  const names = folder ? files.list(folder) : []
  return names.flatMap(name => asArchiveFile(`${folder}/${name}`) ?? []).sort((a, b) => a.index - b.index)
}

/** A file that the user named: the machine's own if it has one at that path, else this host's. */
export function readBackupFile(files: Files, path: string): NamedText {
  const text = (path.startsWith('/') ? readText(files, path) : undefined) ?? readText(hostFiles, path)
  if (text === undefined) throw new Failure(`Cannot read ${path}: there is no such file.`)
  return { name: path, text }
}

const OPENING = /^[ \t\xa0]*([^\s#={}]+)\s*\{\s*id\s*=\s*"([^"\n]*)"\s*seqno\s*=\s*(\d+)/m

/** Which version of which VG a text holds, told without parsing it. */
export function glimpse(text: string): { name: string; id: string; seqno: number } | undefined {
  const [, name = '', uuid = '', seqno] = OPENING.exec(text) ?? []
  const id = parseUuid(uuid)
  // A part of a string keeps the whole alive, and an archive has thousands of them.
  return id === undefined ? undefined : structuredClone({ name, id, seqno: Number(seqno) })
}
