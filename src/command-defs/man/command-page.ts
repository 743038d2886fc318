import type { Command, Definitions, OptionUse } from '../model.ts'
import { type Explained, type Outline, outline } from '../outline.ts'
import { optionLabel, synopsis, valueLabelOf } from '../synopsis.ts'
import type { Release, Roff } from './roff.ts'
import { bold, code, entry, italic, literal, page, paragraphs, prose, section, seeAlso, subsection } from './roff.ts'

export function commandPage(definitions: Definitions, command: Command, release: Release): string {
  const parts = outline(definitions, command)
  const { known, explained, types } = parts
  const aliases = command.aliases.length > 0 ? [`The command also answers to ${command.aliases.join(' and ')}.`] : []
  const refused = command.refused.map(name => entry(bold(`--${name}`), known.get(name)?.description ?? ''))
  return page({ name: `lvmlens-${command.name}`, section: 8, summary: command.summary }, release, [
    section('SYNOPSIS', forms(command, parts)),
    section('DESCRIPTION', paragraphs([...command.about, ...aliases])),
    section('OPTIONS', [
      ...optionEntries(explained.own, known),
      ...subsection('Options of every command', optionEntries(explained.common, known)),
      ...subsection('Accepted, with no effect', optionEntries(explained.idle, known)),
      ...subsection('Refused, since lvmlens only reads', refused.flat()),
    ]),
    section(
      'VALUES',
      types.flatMap(type => entry(italic(type.name), type.description)),
    ),
    section(
      'EXAMPLES',
      command.examples.flatMap(example => [...paragraphs([example.description]), ...code([example.line])]),
    ),
    seeAlso([
      ['lvmlens-lvm.conf', 5],
      ['lvmlens', 8],
    ]),
  ])
}

function forms(command: Command, { forms, known }: Outline): Roff {
  return forms.flatMap(({ form, options }) => [
    '.TP 4',
    bold(['lvmlens', ...synopsis(command, form, known)].join(' ')),
    ...prose(form.description),
    ...(options.length > 0 ? ['.br', ...options.map(use => `[${unbroken(optionLabel(use, known))}]`)] : []),
  ])
}

const unbroken = (text: string): string => literal(text).replaceAll(' ', '\\ ')

function optionEntries(uses: readonly Explained[], known: Outline['known']): Roff {
  return uses.flatMap(use => entry(term(use, known), use.description))
}

function term(use: OptionUse, known: Outline['known']): string {
  const short = known.get(use.name)?.short
  const value = valueLabelOf(use, known)
  return `${short ? `${bold(`-${short}`)}, ` : ''}${bold(`--${use.name}`)}${value ? ` ${italic(value)}` : ''}`
}
