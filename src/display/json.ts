import { SECTOR } from '../machine/block-source.ts'
import { formatPercent } from '../report/decimal.ts'
import { jsonString } from '../report/render/json.ts'
import { type Description, isSequence, type Value } from './description.ts'
import { type TextStyle, textOf } from './text.ts'

export interface JsonStyle extends TextStyle {
  /** Sizes are the strings that text shows, and not numbers of bytes. */
  readonly sizesAsText: boolean
}

/** A description's facts as one JSON object, on one line. */
export function jsonObject(description: Description, style: JsonStyle): string {
  const members = new Map<string, string>()
  const visit = (part: Description): void => {
    if (!part) return
    if (isSequence(part)) part.forEach(visit)
    else if ('items' in part)
      members.set(part.key, `[${Array.from(part.items, item => jsonObject(item, style)).join(', ')}]`)
    else if ('content' in part) visit(part.content)
    else for (const [key, value] of Object.entries(part.facts)) members.set(key, jsonValue(value, style))
  }
  visit(description)
  return `{${Array.from(members, ([key, value]) => `"${key}":${value}`).join(', ')}}`
}

function jsonValue(value: Value, style: JsonStyle): string {
  if (typeof value === 'string') return jsonString(value)
  if (typeof value !== 'object') return String(value ?? null)
  if ('percent' in value) return value.percent === undefined ? 'null' : formatPercent(value.percent)
  if ('seconds' in value) return String(value.seconds)
  return style.sizesAsText ? jsonString(textOf(value, style)) : String(value.sectors * BigInt(SECTOR))
}
