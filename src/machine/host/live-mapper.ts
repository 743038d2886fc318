import type { Environment, Files } from '../../base/files.ts'
import { once } from '../../base/once.ts'
import type { DeviceMapper } from '../device-mapper.ts'
import { attribute, numericAttribute } from '../files/sysfs.ts'
import { type MappedInfo, parseInfo } from '../mapper/dmsetup-text.ts'
import { mapperOf } from '../mapper/mapper.ts'

/** Gives what `dmsetup` prints, or undefined if it is missing or refuses, as it does without root. */
export type Dmsetup = (args: readonly string[]) => string | undefined

const TIMEOUT_MS = 60_000
// --noflush keeps a thin pool from committing its metadata, which is a write and can block.
const REPORT_ARGS = { table: ['table'], status: ['status', '--noflush'] }

export function liveMapper(files: Files, dmsetup: Dmsetup): DeviceMapper {
  const kernelNames = once(() => files.list('/sys/block').filter(name => name.startsWith('dm-')))
  const infoText = once(() => (kernelNames().length > 0 ? dmsetup(['info', '-c']) : undefined))
  const ask: Dmsetup = args => (infoText() === undefined ? undefined : dmsetup(args))
  const mapper = mapperOf(
    {
      info() {
        const text = infoText()
        return text === undefined ? kernelNames().flatMap(name => sysfsInfo(files, name) ?? []) : parseInfo(text)
      },
      text: report => ask(REPORT_ARGS[report]) ?? '',
      // By number, since a name could pass for an option.
      statistics: ({ major, minor }) => ask(['message', '-j', `${major}`, '-m', `${minor}`, '0', 'stats']),
    },
    files,
  )
  return { ...mapper, driverVersion: () => driverVersion(files, dmsetup) }
}

function driverVersion(files: Files, dmsetup: Dmsetup): string | undefined {
  // To ask would load the driver.
  if (attribute(files, '/sys/class/misc/device-mapper/dev') === undefined) return undefined
  return /^Driver version: +(\S+)$/m.exec(dmsetup(['version']) ?? '')?.[1]
}

function sysfsInfo(files: Files, kernelName: string): MappedInfo | undefined {
  const folder = `/sys/block/${kernelName}`
  const name = attribute(files, `${folder}/dm/name`)
  const [major, minor] = attribute(files, `${folder}/dev`)?.split(':').map(Number) ?? []
  if (name === undefined || major === undefined || minor === undefined) return undefined
  return {
    name,
    uuid: attribute(files, `${folder}/dm/uuid`) ?? '',
    major,
    minor,
    suspended: numericAttribute(files, `${folder}/dm/suspended`) === 1,
    readOnly: numericAttribute(files, `${folder}/ro`) === 1,
    liveTable: numericAttribute(files, `${folder}/size`) !== 0,
    inactiveTable: false,
    openCount: undefined,
  }
}

export function installedDmsetup(env: Environment): Dmsetup {
  return args => {
    const { spawnSync }: typeof import('node:child_process') = require('node:child_process')
    const { status, stdout } = spawnSync('dmsetup', args, {
      // Cron jobs and monitors often run without the sbin folders on their PATH.
      env: { PATH: [env.PATH, '/usr/sbin', '/sbin'].filter(Boolean).join(':'), LC_ALL: 'C' },
      stdio: ['ignore', 'pipe', 'ignore'],
      encoding: 'utf8',
      maxBuffer: Number.POSITIVE_INFINITY,
      timeout: TIMEOUT_MS,
    })
    return status === 0 ? stdout : undefined
  }
}
