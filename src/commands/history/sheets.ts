import type { Event } from '../../history/events.ts'
import type { Timeline } from '../../history/timeline.ts'
import { isDoubtful } from '../../history/version.ts'
import { jsonString } from '../../report/render/json.ts'
import type { Sheet, SheetColumn } from '../../report/render/sheet.ts'
import type { ReportStyle } from '../../report/style.ts'
import { formatTime } from '../../report/time/strftime.ts'
import type { Advice } from './advice.ts'

type Value = string | number | readonly string[] | undefined
type Column<Row> = readonly [name: string, heading: string, json: SheetColumn['json'], get: (row: Row) => Value]

export function historySheet(rows: readonly (readonly [Timeline, Event])[], style: ReportStyle): Sheet {
  return sheetOf('history', rows, style, [
    ['vg_name', 'VG', 'string', ([{ name }]) => name],
    ['vg_uuid', 'VG UUID', 'string', ([{ id }]) => id],
    ['seqno', 'Seq', 'number', ([, { version }]) => version?.seqno],
    ['lost_before', 'Lost', 'number', ([, { lost }]) => lost],
    ['unchecked', 'Unchecked', 'number', ([, { version }]) => version && Number(isDoubtful(version))],
    ['time', 'Time', 'string', ([, { time }]) => formatTime(time ?? 0, style.times)],
    ['host', 'Host', 'string', ([, { host }]) => host],
    ['command', 'Command', 'string', ([, { command }]) => command],
    ['changes', 'Changes', 'array', ([, { changes }]) => changes],
  ])
}

export function recoverySheet(rows: readonly Advice[], style: ReportStyle): Sheet {
  return sheetOf('recovery', rows, style, [
    ['vg_name', 'VG', 'string', ({ vg }) => vg.name],
    ['vg_uuid', 'VG UUID', 'string', ({ vg }) => vg.id],
    ['seqno', 'Seq', 'number', ({ vg }) => vg.seqno],
    ['lvs', 'LVs', 'array', ({ lvs }) => lvs],
    ['commands', 'Commands', 'array', ({ commands }) => commands],
    ['also_undone', 'Also undone', 'array', ({ undone }) => undone],
    ['hazards', 'Hazards', 'array', ({ hazards }) => hazards],
  ])
}

function sheetOf<Row>(name: string, rows: readonly Row[], style: ReportStyle, table: readonly Column<Row>[]): Sheet {
  const cellOf = (value: Value = ''): string => {
    if (typeof value !== 'object') return String(value)
    return style.format === 'json_std' ? `[${value.map(jsonString).join(',')}]` : value.join('; ')
  }
  const columns = table.map(([name, heading, json, get]): SheetColumn => {
    const cells = rows.map(row => cellOf(get(row)))
    return { name, heading, json, cells, leastWidth: heading.length, align: json === 'number' ? 'right' : 'left' }
  })
  return { name, title: name, columns, rowCount: rows.length, lostLastColumn: false }
}
