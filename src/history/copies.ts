import { Failure } from '../base/failure.ts'
import type { Files } from '../base/files.ts'
import { SyntaxFault } from '../base/syntax-fault.ts'
import { readText } from '../machine/files/tree.ts'
import type { TextFile } from '../machine/machine.ts'
import { archiveFiles, asArchiveFile, glimpse } from '../metadata/backup/folders.ts'
import { parseVolumeGroup, type VolumeGroup } from '../metadata/model/volume-group.ts'
import { loadRingText, type RingText, ringTexts } from '../metadata/salvage/ring-texts.ts'
import { likelyAreas } from '../metadata/salvage/search.ts'
import type { DeviceRecord } from '../metadata/scan/read-devices.ts'
import { textKey } from '../metadata/scan/vg-cache.ts'

/** One place where a version of a VG is kept. The text itself is read only when it is wanted. */
export interface Copy {
  readonly id: string
  readonly name: string
  readonly seqno: number
  /** The same for copies that are known to have the same bytes. */
  readonly key: string
  readonly ring?: RingText
  readonly path?: string
  /** Undefined if the text is damaged. */
  load(): Promise<VolumeGroup | undefined>
}

/** Copies in the order in which they were written. */
export type Series = readonly Copy[]

type Warn = (message: string) => void

/** A series for each ring. A device without a label is searched too, since its VG may have been removed. */
export async function ringSeries(records: readonly DeviceRecord[], warn: Warn): Promise<Series[]> {
  const series: Series[] = []
  for (const { device, label, areas, problem } of records) {
    if (problem?.kind === 'unreadable-device') continue
    const labelled = areas.map(({ region }) => ({ start: Number(region.offset), size: Number(region.size) }))
    try {
      for (const area of label ? labelled : await likelyAreas(device))
        series.push((await ringTexts(device, area)).map(ringCopy))
    } catch (error) {
      if (!(error instanceof Failure)) throw error
      warn(error.message)
    }
  }
  return series
}

function ringCopy(ring: RingText): Copy {
  const { id, name, seqno } = ring
  return { id, name, seqno, key: textKey(ring), ring, load: () => loadRingText(ring) }
}

/** The files in a machine's archive and backup folders. One that may not be read hides no other. */
export function keptFiles(files: Files, folders: { archive: string; backup: string }, warn: Warn): TextFile[] {
  const unlessDenied = <T>(read: () => T): T | undefined => {
    try {
      return read()
    } catch (error) {
      if (!(error instanceof Failure)) throw error
      warn(`${error.message} The versions kept there are left out.`)
      return undefined
    }
  }
  const archived = unlessDenied(() => archiveFiles(files, folders.archive).map(({ path }) => path)) ?? []
  const names = (folders.backup ? unlessDenied(() => files.list(folders.backup)) : undefined) ?? []
  const backups = names.filter(name => !name.startsWith('.')).map(name => `${folders.backup}/${name}`)
  return archived.concat(backups).map(path => ({ path, read: () => unlessDenied(() => readText(files, path)) }))
}

/** A series for the archive of each VG name, and one for each other file. */
export function fileSeries(files: readonly TextFile[], warn: Warn): Series[] {
  const placed = files.map(file => ({ file, archive: asArchiveFile(file.path) }))
  const series = new Map<string, Copy[]>()
  for (const { file, archive } of placed.sort((a, b) => (a.archive?.index ?? 0) - (b.archive?.index ?? 0))) {
    const copy = fileCopy(file, warn)
    const key = archive?.vgName ?? `/${file.path}`
    if (copy && !series.get(key)?.push(copy)) series.set(key, [copy])
  }
  return [...series.values()]
}

function fileCopy({ path, read }: TextFile, warn: Warn): Copy | undefined {
  const parse = (text: string | undefined): VolumeGroup | undefined => {
    try {
      return text === undefined ? undefined : parseVolumeGroup({ name: path, text })
    } catch (error) {
      if (!(error instanceof SyntaxFault)) throw error
      warn(`${error.summary}.`)
      return undefined
    }
  }
  const text = read()
  const found = glimpse(text ?? '') ?? parse(text)
  return (
    found && { id: found.id, name: found.name, seqno: found.seqno, key: path, path, load: async () => parse(read()) }
  )
}
