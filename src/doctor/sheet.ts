import { jsonString } from '../report/render/json.ts'
import type { Sheet, SheetColumn } from '../report/render/sheet.ts'
import type { Format } from '../report/style.ts'
import type { Finding } from './finding.ts'

/** The findings for programs. A list is an array in json_std; elsewhere it is one string, as lvm2's lists are. */
export function findingsSheet(findings: readonly Finding[], format: Format): Sheet {
  const text = (name: string, get: (finding: Finding) => string): SheetColumn => ({
    name,
    heading: name,
    leastWidth: 0,
    align: 'left',
    json: 'string',
    cells: findings.map(get),
  })
  const list = (name: string, separator: string, get: (finding: Finding) => readonly string[]): SheetColumn =>
    format === 'json_std'
      ? { ...text(name, finding => `[${get(finding).map(jsonString).join(',')}]`), json: 'array' }
      : text(name, finding => get(finding).join(separator))

  const columns = [
    text('severity', finding => finding.severity),
    text('kind', finding => finding.kind),
    text('where', finding => finding.where),
    text('vg_name', finding => finding.vg?.name ?? ''),
    text('problem', finding => finding.problem),
    list('lvs', ',', finding => finding.lvs.map(lv => lv.fullName)),
    text('advice', finding => finding.advice),
    list('commands', ' && ', finding => finding.commands),
  ]
  return { name: 'finding', title: 'Findings', columns, rowCount: findings.length, lostLastColumn: false }
}
