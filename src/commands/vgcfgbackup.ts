import { mkdirSync } from 'node:fs'
import { hostname } from 'node:os'
import { causeOf, Failure } from '../base/failure.ts'
import { Status } from '../base/status.ts'
import { formatBackup } from '../metadata/backup/format.ts'
import type { FoundVg } from '../metadata/scan/found-vg.ts'
import { writeTextFile } from '../output/write-file.ts'
import { calendarTime } from './support/calendar-time.ts'
import type { Context, Handlers } from './support/context.ts'
import { eachVg } from './support/each-vg.ts'
import { isTest } from './support/modes.ts'
import { wantedVgs } from './support/names.ts'
import { Walk } from './support/walk.ts'

export const handlers: Handlers<'vgcfgbackup'> = {
  async backup(context) {
    const { options } = context.invocation
    const template = options.last('file')
    if (template === undefined && (context.machine.kind !== 'host' || options.has('seqno'))) {
      const reason = "The backup folder is for the present state of this host's own VGs"
      throw new Failure(`${reason}, so name a file with --file.`, Status.usage)
    }
    const wanted = wantedVgs(context)
    const walk = await Walk.begin(context, { exported: true })
    const written = new Map<string, FoundVg>()
    const backUp = (group: FoundVg): void => {
      const path = template === undefined ? defaultPath(context, group) : expand(template, group)
      if (written.has(path)) throw new Failure(`${path} already holds another VG. Put %s in --file for the VG's name.`)
      save(context, group, path)
      written.set(path, group)
    }
    eachVg(walk, wanted, group => walk.attempt(() => backUp(group)))
    if (options.has('seqno')) {
      const { warnOfRestoring } = await import('./history/advice.ts')
      for (const { vg } of written.values()) await warnOfRestoring(context, vg)
    }
    return walk.status
  },
}

/** No VG's name is a path: a text with such a name is not read. */
const expand = (template: string, group: FoundVg): string =>
  template.replace(/%[s%]/g, mark => (mark === '%s' ? group.vg.name : '%'))

function defaultPath(context: Context, group: FoundVg): string {
  const { settings } = context
  const { vg } = group
  const flaw =
    group.missingPvs().length > 0 ? 'a PV is missing' : vg.faults.length > 0 ? 'not all its LVs are understood' : ''
  if (flaw) throw new Failure(`The backup of VG ${vg.name} is left as it is, since ${flaw}. Name a file with --file.`)
  const folder = settings.get('backup/backup_dir')
  if (!folder) throw new Failure('backup/backup_dir names no folder, so name a file with --file.')
  try {
    if (!isTest(context)) mkdirSync(folder, { recursive: true, mode: 0o777 & ~settings.get('global/umask') })
  } catch (error) {
    throw new Failure(`Cannot make ${folder}: ${causeOf(error)}.`)
  }
  return `${folder}/${vg.name}`
}

function save(context: Context, group: FoundVg, path: string): void {
  const { invocation, settings, machine, out } = context
  const time = Math.floor(Date.now() / 1000)
  const text = formatBackup(group, {
    description: `lvmlens ${invocation.argv.join(' ')}`,
    host: machine.hostname ?? hostname(),
    time,
    date: calendarTime(context, time),
  })
  if (isTest(context)) out.notice(`This is a test, so ${path} is not written.`)
  else {
    writeTextFile(path, text, settings.get('global/umask'))
    out.notice(`Volume group "${group.vg.name}" successfully backed up.`)
  }
}
