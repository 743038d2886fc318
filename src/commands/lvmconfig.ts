import { Failure } from '../base/failure.ts'
import { Status } from '../base/status.ts'
import { GENERAL_PREAMBLE, LOCAL_PREAMBLE } from '../config/dump/comments.ts'
import { findEntry } from '../config/dump/entries.ts'
import { formatEntries } from '../config/dump/format.ts'
import { layerInHand, type Selection, selectEntries } from '../config/dump/select.ts'
import { findFaults } from '../config/validate.ts'
import { printableLines } from '../output/voice.ts'
import { writeTextFile } from '../output/write-file.ts'
import type { Context, Handlers } from './support/context.ts'
import { selectionOf, styleOf } from './support/lvmconfig-options.ts'

export const handlers: Handlers<'lvmconfig'> = {
  show(context) {
    const { options } = context.invocation
    const selection = selectionOf(options)
    return options.has('validate') ? validate(context, selection) : dump(context, selection)
  },
}

function validate({ settings, out }: Context, { merged }: Selection): Status {
  const faults = findFaults(layerInHand(settings, merged))
  // With the checks on, loading has named them already.
  if (!settings.get('config/checks')) for (const fault of faults) out.warn(fault)
  if (faults.length > 0) throw new Failure('LVM configuration invalid.')
  out.print('LVM configuration valid.')
  return Status.ok
}

function dump({ invocation, settings, out }: Context, selection: Selection): Status {
  const { options, positionals: paths } = invocation
  const { entries, writtenIds } = selectEntries(settings, selection)
  const style = styleOf(options, selection, writtenIds)
  const shown = paths.length === 0 ? entries : paths.flatMap(path => findEntry(entries, path) ?? [])
  const text =
    (options.has('withgeneralpreamble') ? GENERAL_PREAMBLE : '') +
    (options.has('withlocalpreamble') ? LOCAL_PREAMBLE : '') +
    formatEntries(shown, style)

  const file = options.last('file')
  if (file === undefined) out.write(printableLines(text))
  else writeTextFile(file, text, settings.get('global/umask'))

  const absent = paths.filter(path => !findEntry(entries, path))
  for (const path of absent) out.error(`Configuration node ${path} not found under --type ${selection.type}.`)
  return absent.length === 0 ? Status.ok : Status.failed
}
