import { Failure } from '../base/failure.ts'
import { Status } from '../base/status.ts'
import type { NamedText } from '../base/syntax-fault.ts'
import { readText } from '../machine/files/tree.ts'
import { archiveFiles, glimpse, readBackupFile } from '../metadata/backup/folders.ts'
import { parseVolumeGroup } from '../metadata/model/volume-group.ts'
import { calendarTime } from './support/calendar-time.ts'
import type { Context, Handlers } from './support/context.ts'
import { wantedVg } from './support/wanted-vg.ts'

export const handlers: Handlers<'vgcfgrestore'> = {
  list(context) {
    const name = wantedVg(context, context.invocation.positionals[0] ?? '')
    for (const text of context.machine.kind === 'files' ? givenTexts(context, name) : keptTexts(context, name))
      describe(context, text)
    return Status.ok
  },

  file(context) {
    describe(context, readBackupFile(context.machine.files, context.invocation.options.last('file') ?? ''))
    return Status.ok
  },
}

function givenTexts({ machine, out }: Context, vgName: string): NamedText[] {
  const texts = machine.metadataTexts('all').filter(({ text }) => glimpse(text)?.name === vgName)
  if (texts.length === 0) out.print('No archives found.')
  return texts.sort((a, b) => (glimpse(a.text)?.seqno ?? 0) - (glimpse(b.text)?.seqno ?? 0))
}

function* keptTexts({ machine: { files }, settings, out }: Context, vgName: string): Generator<NamedText> {
  const folder = settings.get('backup/archive_dir')
  const archived = archiveFiles(files, folder).filter(file => file.vgName === vgName)
  if (archived.length === 0) out.print(`No archives found in ${folder}.`)
  for (const name of [...archived.map(({ path }) => path), `${settings.get('backup/backup_dir')}/${vgName}`]) {
    const text = readText(files, name)
    if (text !== undefined) yield { name, text }
  }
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
