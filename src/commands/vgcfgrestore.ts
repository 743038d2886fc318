import { Failure } from '../base/failure.ts'
import { Status } from '../base/status.ts'
import type { NamedText } from '../base/syntax-fault.ts'
import { readText } from '../machine/files/tree.ts'
import type { TextFile } from '../machine/machine.ts'
import { archiveFiles, glimpse, readBackupFile } from '../metadata/backup/folders.ts'
import { parseVolumeGroup } from '../metadata/model/volume-group.ts'
import { calendarTime } from './support/calendar-time.ts'
import type { Context, Handlers } from './support/context.ts'
import { wantedVg } from './support/names.ts'

export const handlers: Handlers<'vgcfgrestore'> = {
  list(context) {
    const name = wantedVg(context, context.invocation.positionals[0] ?? '')
    const given = context.machine.textFiles?.()
    for (const { path, read } of given ? givenFiles(context, given, name) : keptFiles(context, name)) {
      const text = read()
      if (text !== undefined) describe(context, { name: path, text })
    }
    return Status.ok
  },

  file(context) {
    describe(context, readBackupFile(context.machine.files, context.invocation.options.last('file') ?? ''))
    return Status.ok
  },
}

function givenFiles({ out }: Context, given: readonly TextFile[], vgName: string): TextFile[] {
  const versions = given.flatMap(file => {
    const found = glimpse(file.read() ?? '')
    return found?.name === vgName ? { file, seqno: found.seqno } : []
  })
  if (versions.length === 0) out.print('No archives found.')
  return versions.sort((a, b) => a.seqno - b.seqno).map(({ file }) => file)
}

function keptFiles({ machine: { files }, settings, out }: Context, vgName: string): TextFile[] {
  const folder = settings.get('backup/archive_dir')
  const archived = archiveFiles(files, folder).filter(file => file.vgName === vgName)
  if (archived.length === 0) out.print(`No archives found in ${folder}.`)
  const paths = [...archived.map(({ path }) => path), `${settings.get('backup/backup_dir')}/${vgName}`]
  return paths.map(path => ({ path, read: () => readText(files, path) }))
}

/** As in lvm2, a file that makes no sense is named, and does not make the listing fail. */
function describe(context: Context, file: NamedText): void {
  const { out } = context
  out.print(' ')
  out.print(`File:\t\t${file.name}`)
  try {
    const { name, provenance } = parseVolumeGroup(file)
    out.print(`VG name:    \t${name}`)
    out.print(`Description:\t${provenance.description ?? ''}`)
    out.print(`Backup Time:\t${calendarTime(context, provenance.time ?? 0)}\n`)
  } catch (error) {
    if (!(error instanceof Failure)) throw error
    out.error(error.message)
  }
}
