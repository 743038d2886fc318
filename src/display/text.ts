import { printable } from '../base/printable.ts'
import { formatPercent } from '../report/decimal.ts'
import type { ReportStyle } from '../report/style.ts'
import { formatTime } from '../report/time/strftime.ts'
import { formatSize } from '../report/units.ts'
import { type Description, GAP, isSequence, type Line, type Value } from './description.ts'

export type TextStyle = Pick<ReportStyle, 'sizes' | 'times'>

interface Margins {
  readonly indent: string
  readonly column: number | undefined
}

const STEP = '  '
const TAB_WIDTH = 8
/** lvm2 chose its tabs so that, after the usual prefix of two blanks, the values meet at the third stop. */
const TABBED_COLUMN = 3 * TAB_WIDTH - 2
/** The displays do not heed report/time_format. */
const TIME_FORMAT = '%Y-%m-%d %T %z'
/** What lvm2 makes of the percentage of a failed target. */
const NO_PERCENT = '-0.00'

/** Hands each line of a description, as lvm2 prints it, to `print`. */
export function printText(description: Description, style: TextStyle, print: (line: string) => void): void {
  const visit = (part: Description, margins: Margins): void => {
    if (!part) return
    if (part === GAP) print(' ')
    else if (isSequence(part)) for (const each of part) visit(each, margins)
    else if ('items' in part) for (const item of part.items) visit(item, margins)
    else if ('content' in part)
      visit(part.content, { indent: part.column ? margins.indent : margins.indent + STEP, column: part.column })
    else if (part.label !== undefined) print(lead(part.label, margins) + printable(wordsOf(part, style)))
  }
  visit(description, { indent: '', column: 0 })
}

function lead(label: string, { indent, column }: Margins): string {
  const start = indent + label
  if (label === '') return start
  if (column !== undefined) return `${start} `.padEnd(column)
  return start + ('\t'.repeat(Math.max(0, Math.ceil((TABBED_COLUMN - start.length) / TAB_WIDTH))) || ' ')
}

function wordsOf({ facts, wording }: Line, style: TextStyle): string {
  if (typeof wording === 'string') return wording
  const texts = Object.values(facts).map(value => textOf(value, style))
  return wording ? wording(...texts) : texts.join(' / ')
}

export function textOf(value: Value, { sizes, times }: TextStyle): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no'
  if (typeof value !== 'object') return String(value ?? '')
  if ('sectors' in value) return formatSize(value.sectors, sizes)
  if ('seconds' in value) return formatTime(value.seconds, { format: TIME_FORMAT, zone: times.zone })
  return `${value.percent === undefined ? NO_PERCENT : formatPercent(value.percent)}%`
}
