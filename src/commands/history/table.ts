import { printable } from '../../base/printable.ts'
import { wrapCell } from '../../base/wrap.ts'
import type { Event } from '../../history/events.ts'
import { range } from '../../history/words.ts'
import { drawTable } from '../../report/render/table.ts'
import { formatTime, type TimeStyle } from '../../report/time/strftime.ts'

const HEADINGS = ['Seqno', 'Time and host', 'Change, and the command that made it']
const FRAME_WIDTH = 10
const TIME_WIDTH = 19
const LEAST_TEXT_WIDTH = 16
/** Text beyond ASCII is slow to lay out, so it should hold up only its own batch. */
const LINES_AT_ONCE = 200

export function historyTable(events: readonly Event[], times: TimeStyle, width: number): string[] {
  const rows = events.flatMap(event => rowsOf(event, times))
  const seqnoWidth = rows.reduce((widest, { seqno }) => Math.max(widest, seqno.length), 5)
  const longest = rows.reduce((most, { what }) => what.reduce((a, text) => Math.max(a, text.length), most), 36)
  const textWidth = Math.max(LEAST_TEXT_WIDTH, Math.min(longest, width - seqnoWidth - TIME_WIDTH - FRAME_WIDTH))
  const grid = rows.flatMap(({ seqno, when, what }) => {
    const [left, right] = [
      wrapCell(printable(when), TIME_WIDTH),
      what.flatMap(text => wrapCell(printable(text), textWidth, '  ')),
    ]
    // The padding gives every batch the same widths.
    return Array.from({ length: Math.max(left.length, right.length) }, (_, n) => [
      (n === 0 ? seqno : '').padStart(seqnoWidth),
      (left[n] ?? '').padEnd(TIME_WIDTH),
      (right[n] ?? '').padEnd(textWidth),
    ])
  })

  const headings = HEADINGS.map(heading => wrapCell(heading, textWidth).join('\n'))
  const lines: string[] = []
  for (let at = 0; at < grid.length; at += LINES_AT_ONCE) {
    const batch = drawTable({ headings: at === 0 ? headings : [], rows: grid.slice(at, at + LINES_AT_ONCE) })
    lines.pop()
    lines.push(...batch.slice(at === 0 ? 0 : 1))
  }
  return lines
}

interface Row {
  readonly seqno: string
  readonly when: string
  readonly what: readonly string[]
}

function rowsOf(event: Event, times: TimeStyle): Row[] {
  const { version, previous, lost, changes, time, host = '', command, continues } = event
  const seqno = version?.seqno ?? 0
  const rewound = version && previous && seqno <= previous.seqno
  const row = {
    seqno: version ? `${seqno}` : '',
    when: `${formatTime(time ?? 0, times)} ${host}`.trim(),
    what: [
      ...(rewound ? ['(the seqno starts over, as after a restore)'] : []),
      ...(changes.length > 0 ? changes : ['nothing of note']),
      ...(command ? [continues && lost === 0 ? '(the same command)' : `$ ${command}`] : []),
    ],
  }
  return lost > 0 ? [{ seqno: range(seqno - lost, seqno - 1), when: '', what: ['(no copy is left)'] }, row] : [row]
}
