import type { Release, Roff } from '../src/command-defs/man/roff.ts'
import * as roff from '../src/command-defs/man/roff.ts'
import { type Definition, hasFlag } from '../src/config/table/definition.ts'
import { definitions, findDefinition } from '../src/config/table/index.ts'

const DESCRIPTION = [
  "lvmlens reads lvm2's own configuration, from /etc/lvm or LVM_SYSTEM_DIR. " +
    'It knows every setting of lvm2, but those about changing storage matter only to lvmconfig.',
  'A setting is taken from the first of these that has it: --config, the command profile, the metadata profile, ' +
    'lvm_TAG.conf for each host tag, lvmlocal.conf, lvm.conf, and the default.',
  'A file holds sections in braces, and settings whose values are numbers, quoted strings or lists in brackets. ' +
    'A comment runs from # to the end of its line.',
]

const SAMPLE = ['devices {', '    filter = [ "a|^/dev/sd|", "r|.*|" ]', '}', 'global/units = "m"']

export function settingsPage(release: Release): string {
  const settings = Object.entries(definitions).flatMap(([path, definition]) => describe(path, definition))
  return roff.page({ name: 'lvmlens-lvm.conf', section: 5, summary: 'The settings that lvmlens reads' }, release, [
    roff.section('DESCRIPTION', [...roff.paragraphs(DESCRIPTION), '.PP', ...roff.code(SAMPLE)]),
    roff.section('SETTINGS', settings),
    roff.seeAlso([
      ['lvm.conf', 5],
      ['lvmlens', 8],
      ['lvmlens-lvmconfig', 8],
    ]),
  ])
}

function describe(path: string, definition: Definition): Roff {
  const { type, summary, details, profile, deprecated } = definition
  const text = [
    summary,
    details,
    profile && `${profile === 'either' ? 'Any' : `A ${profile}`} profile may set it.`,
    deprecated && `Deprecated since lvm2 ${deprecated}.`,
  ]
    .filter(Boolean)
    .join(' ')
  if (type === 'section') return roff.subsection(path, roff.prose(text))
  const value = defaultOf(definition)
  const shown = value === undefined ? '' : ` = ${roff.literal(spell(value, definition))}`
  return roff.entry(`${roff.bold(path)}${shown} (${type})`, text)
}

function defaultOf(definition: Definition | undefined): unknown {
  if (typeof definition?.default !== 'function') return definition?.default
  return definition.default({
    systemDir: '/etc/lvm',
    kernel: () => undefined,
    text: path => String(defaultOf(findDefinition(path)) ?? ''),
  })
}

function spell(value: unknown, definition: Definition): string {
  if (typeof value === 'boolean') return value ? '1' : '0'
  if (typeof value === 'number' && hasFlag(definition, 'octal')) return `0${value.toString(8)}`
  return JSON.stringify(value).replaceAll('","', '", "')
}
