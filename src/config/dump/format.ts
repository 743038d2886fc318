import { itemsOf } from '../layer.ts'
import { formatKey, formatValue, quote } from '../syntax/tree.ts'
import { isList } from '../syntax/value.ts'
import { hasFlag } from '../table/definition.ts'
import { type CommentStyle, commentsFor } from './comments.ts'
import type { Entry, SettingEntry } from './entries.ts'

/** How lvmconfig prints what it has selected. */
export interface Style extends CommentStyle {
  /** `paths` and `assignments` give one line to each setting, without and with its value. */
  readonly layout: 'tree' | 'values' | 'assignments' | 'paths'
  /** Defaults get a "#" in front, so that they can change with the next release. */
  readonly commentOut: boolean
  readonly withSpaces: boolean
  readonly unconfigured: boolean
}

export function formatEntries(entries: readonly Entry[], style: Style): string {
  const isFlat = style.layout === 'paths' || style.layout === 'assignments'
  const lines = entries.flatMap(entry => (isFlat ? flatLines(entry, style) : treeLines(entry, style, '')))
  return lines.map(line => `${line}\n`).join('')
}

function flatLines(entry: Entry, style: Style): string[] {
  if (entry.isMuted || !entry.known) return []
  if ('children' in entry) return entry.children.flatMap(child => flatLines(child, style))
  const { id, definition } = entry.known
  const value = style.layout === 'assignments' ? `=${padding(entry, style)}${valueText(entry, style)}` : ''
  const summary = style.describe === 'nothing' ? '' : `${definition.summary} `
  const remarks = summary + (style.withVersions ? `[${definition.since}]` : '')
  return [`${id}${value}${remarks && ` - ${remarks}`}`]
}

function treeLines(entry: Entry, style: Style, indent: string): string[] {
  if (entry.isMuted) return []
  const { known } = entry
  const comments = known ? commentsFor(known, style).map(line => line && `${indent}# ${line}`) : []
  const lead = indent + (style.commentOut && known && !hasFlag(known.definition, 'uncommented') ? '# ' : '')
  const key = formatKey(entry.name)
  if ('children' in entry) {
    const inner = entry.children.flatMap(child => treeLines(child, style, `${indent}\t`))
    return comments.concat(`${lead}${key} {`, inner, `${lead}}`)
  }
  if (!entry.isWritten && known?.definition.default === undefined) return comments
  const space = padding(entry, style)
  const name = style.layout === 'values' && known ? '' : `${key}${space}=`
  return [...comments, `${lead}${name}${space}${valueText(entry, style)}`]
}

/** lvm2 spaces out only its own defaults. */
const padding = (entry: SettingEntry, style: Style): string => (style.withSpaces && !entry.isWritten ? ' ' : '')

function valueText(entry: SettingEntry, style: Style): string {
  const { value, placeholder } = entry
  const definition = entry.isWritten ? undefined : entry.known?.definition
  if (style.unconfigured && placeholder) return definition?.type === 'string' ? quote(placeholder) : placeholder
  if (definition && hasFlag(definition, 'octal')) return `0${Number(value).toString(8)}`

  const items = itemsOf(value).map(formatValue)
  // A written list of one item loses its brackets; a default keeps them.
  if (items.length === 1 && !(definition && isList(value))) return items.join()
  const space = padding(entry, style)
  return items.length === 0 ? `[${space}]` : `[${space}${items.join(`,${space}`)}${space}]`
}
