import { Failure } from '../../base/failure.ts'
import type { Files } from '../../base/files.ts'
import { readText } from '../files/tree.ts'
import type { DeviceFilters } from '../machine.ts'

export interface DevicesFileEntry {
  readonly idType: string
  readonly idName: string | undefined
  /** The device's name when the entry was last written. */
  readonly deviceName: string | undefined
  /** Without hyphens. */
  readonly pvId: string | undefined
  /** 0 for a whole disk. */
  readonly partition: number
}

/** Undefined where no devices file is in use. */
export function readDevicesFile(files: Files, file: DeviceFilters['devicesFile']): DevicesFileEntry[] | undefined {
  if (!file) return undefined
  const text = readText(files, file.path)
  if (text === undefined && file.required) throw new Failure(`The devices file ${file.path} does not exist.`)
  return text?.split('\n').flatMap(line => parseEntry(line.trim()) ?? [])
}

function parseEntry(line: string): DevicesFileEntry | undefined {
  if (line.startsWith('#')) return undefined
  const fields = new Map([...line.matchAll(/(?:^|\s)([A-Z]+)=(\S*)/g)].map(([, key, value]) => [key, value]))
  const field = (key: string): string | undefined =>
    fields.get(key) === '.' ? undefined : fields.get(key) || undefined
  if (!fields.has('IDTYPE') || !fields.has('IDNAME')) return undefined
  return {
    idType: field('IDTYPE') ?? 'unknown',
    idName: field('IDNAME'),
    deviceName: field('DEVNAME'),
    pvId: field('PVID'),
    partition: Number.parseInt(field('PART') ?? '0', 10) || 0,
  }
}
