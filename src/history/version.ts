import { asArchiveFile } from '../metadata/backup/folders.ts'
import type { VolumeGroup } from '../metadata/model/volume-group.ts'
import type { Copy } from './copies.ts'

/** When, where and by which command something was done, as far as that is known. */
export interface Deed {
  readonly time?: number | undefined
  readonly host?: string | undefined
  readonly command?: string | undefined
  /** It is not the command's first commit. */
  readonly continues?: boolean
}

/** One state of a VG. After a restore, which counts on from the seqno of its file, two can have one seqno. */
export interface Version {
  readonly seqno: number
  readonly copies: Copy[]
}

export interface Reading {
  readonly vg: VolumeGroup
  /** What its ring, or else its backup, says of the command that made it. */
  readonly written: Deed | undefined
  readonly backedUp: Deed | undefined
  /** An archive file tells of the command that was about to replace it. */
  readonly replaced: Deed | undefined
  /** The numbers of its archive files. */
  readonly indexes: readonly number[]
}

const COMMAND = /^(?:Created \*(before|after)\* executing '(.*)'|Write(\[\d+\])? from (.*)\.)$/s

export const distinctCopies = (copies: readonly Copy[]): Copy[] => [
  ...new Map(copies.map(copy => [copy.key, copy])).values(),
]

/** Only a text in a ring can have been damaged without trace, and only if no header holds its checksum. */
export const isDoubtful = ({ copies }: Version): boolean => copies.every(({ ring }) => ring && !ring.vouched)

/** Undefined if no copy of the version is sound. */
export async function read({ copies }: Version): Promise<Reading | undefined> {
  let vg: VolumeGroup | undefined
  const deeds = new Map<string, Deed>()
  const indexes: number[] = []
  for (const copy of distinctCopies(copies)) {
    const loaded = await copy.load()
    if (!loaded) continue
    vg ??= loaded
    const { time, host, description = '' } = loaded.provenance
    const [, when, quoted, count, plain] = COMMAND.exec(description) ?? []
    const kind = copy.ring || plain ? 'written' : when
    if (kind) deeds.set(kind, { time, host, command: quoted ?? plain, continues: count !== undefined })
    const archive = asArchiveFile(copy.path ?? '')
    if (archive) indexes.push(archive.index)
  }
  const [written, backedUp, replaced] = [deeds.get('written'), deeds.get('after'), deeds.get('before')]
  return vg && { vg, written, backedUp, replaced, indexes }
}
