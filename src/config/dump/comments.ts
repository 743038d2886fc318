import { wrap } from '../../base/wrap.ts'
import { type Definition, hasFlag } from '../table/definition.ts'
import type { Known } from '../validate.ts'
import { isDeprecatedAt } from './version.ts'

const WIDTH = 73

export interface CommentStyle {
  /** How much is said about each setting. */
  readonly describe: 'nothing' | 'summary' | 'everything'
  readonly withVersions: boolean
  /** The release at which a setting counts as deprecated or not. */
  readonly version: string
  /** The settings to be marked as coming from the configuration, among defaults. */
  readonly marked: ReadonlySet<string>
}

export const GENERAL_PREAMBLE = `# lvm.conf: the settings of lvm2 and lvmlens.
#
# A setting that is commented out has the default shown. To change it, remove
# the "#" and edit the value, once. If its section is commented out, do the
# same for the section's first and last lines.
#
# "lvmconfig --type diff" shows what has been changed.

`

export const LOCAL_PREAMBLE = `# lvmlocal.conf: the settings that belong to this host alone.
#
# It is read after lvm.conf and wins over it. Do not copy it to other hosts:
# two that share a system ID or a host ID can damage a VG that both see.

`

/** The comment lines above an entry, without their "# ". An empty string stands for a blank line. */
export function commentsFor(known: Known, style: CommentStyle): string[] {
  const { definition } = known
  const lines = style.describe === 'nothing' ? [] : description(known, style)
  if (!style.withVersions) return lines
  lines.push(`Available since version ${definition.since}.`)
  if (isDeprecatedAt(definition, style.version)) lines.push(`Deprecated since version ${definition.deprecated}.`)
  return lines
}

function description({ id, definition }: Known, style: CommentStyle): string[] {
  const kind = definition.type === 'section' ? 'section' : 'option'
  const details = style.describe === 'everything' ? wrap(definition.details ?? '', WIDTH) : []
  return [
    '',
    `Configuration ${kind} ${id}.`,
    definition.summary,
    ...details,
    ...traits(id, definition, style.version).map(trait => `This configuration ${kind} ${trait}.`),
    ...(style.marked.has(id) ? ['Value defined in existing configuration has been used for this setting.'] : []),
  ]
}

function traits(id: string, definition: Definition, version: string): string[] {
  const lacksDefault = definition.type !== 'section' && definition.default === undefined
  return [
    isDeprecatedAt(definition, version) && 'is deprecated',
    hasFlag(definition, 'advanced') && 'is advanced',
    hasFlag(definition, 'unsupported') && 'is not officially supported',
    id.endsWith('>') && 'has variable name',
    lacksDefault && 'does not have a default value defined',
    !lacksDefault && !hasFlag(definition, 'uncommented') && 'has an automatic default value',
  ].filter(trait => trait !== false)
}
