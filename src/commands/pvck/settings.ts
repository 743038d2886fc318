import { Failure } from '../../base/failure.ts'
import type { Options } from '../../command-defs/invocation.ts'

const NUMBERS = ['metadata_offset', 'seqno', 'mda_num', 'mda_offset', 'mda_size', 'mda2_offset', 'mda2_size'] as const
/** Only a repair uses these, but one set of settings may be given to both commands. */
const FOR_REPAIR = ['device_size', 'data_offset', 'pv_uuid']

export interface DumpSettings {
  readonly numbers: ReadonlyMap<(typeof NUMBERS)[number], number>
  readonly backupFile: string | undefined
  /** 1 for the first metadata area and 2 for the second. */
  readonly areaNumber: number
}

export function dumpSettings(options: Options): DumpSettings {
  const numbers = new Map<(typeof NUMBERS)[number], number>()
  let backupFile: string | undefined
  const joined = options.all('settings').join(' ').replace(/ ?= */g, '=')
  for (const word of joined.match(/\S+/g) ?? []) {
    const [, key = '', value = ''] = /^([^=]+)=(.+)/.exec(word) ?? []
    const known = NUMBERS.find(name => name === key)
    if (known && /^\d{1,15}$/.test(value)) numbers.set(known, Number(value))
    else if (known) throw new Failure(`--settings: ${key} must be a whole number, not ${value}.`)
    else if (key === 'backup_file') backupFile = value
    else if (!FOR_REPAIR.includes(key))
      throw new Failure(`--settings: ${word} is not KEY=VALUE with one of the keys ${NUMBERS.join(', ')}, backup_file.`)
  }
  const areaNumber = numbers.get('mda_num') || Number(options.last('pvmetadatacopies') ?? 1)
  if (areaNumber !== 1 && areaNumber !== 2) throw new Failure(`There is no metadata area ${areaNumber}; choose 1 or 2.`)
  return { numbers, backupFile, areaNumber }
}
