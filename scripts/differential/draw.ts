import type { LvmField } from '../../src/report/fields/define.ts'
import type { Random } from './random.ts'
import type { Question, Report } from './reports.ts'

/** The rows that lvm2 printed for a report, by field name. */
export type Sample = readonly Readonly<Record<string, string>>[]

const ORDERINGS = ['=', '!=', '<', '<=', '>', '>=']
const ZONES = ['UTC', 'Asia/Kolkata', 'America/St_Johns']
const UNITS = [...'rRhHbBsSkKmMgGtTpPeE', '4m', '3K', '1.5g']

const LAYOUTS = [
  ['--noheadings'],
  ['--headings', 'full'],
  ['--rows'],
  ['--binary'],
  ['--nosuffix'],
  ['--nameprefixes'],
  ['--nameprefixes', '--unquoted'],
  ['--separator', ':'],
  ['--separator', ' | ', '--aligned'],
  ['--reportformat', 'json'],
  ['--reportformat', 'json_std'],
]

const SETTINGS = [
  'report/compact_output=1',
  'report/mark_hidden_devices=0',
  'report/two_word_unknown_device=1',
  'report/list_item_separator=";"',
  'report/time_format="%a %e %b %y %H.%M %Z"',
  'report/aligned=0',
  'global/si_unit_consistency=0',
]

/** lvm2 sorts these by accident of memory. */
const sortsReliably = (field: LvmField): boolean =>
  field.type !== 'list' && field.type !== 'percent' && field.treatedAs === undefined

export function drawFormat(random: Random, { command, fields, key }: Report): Question {
  const columns = random.several(6, () => random.pick(fields).name).join()
  const order = random.several(2, () => random.pick(['', '+', '-']) + random.pick(fields.filter(sortsReliably)).name)
  const layout = new Map(random.several(3, () => random.pick(LAYOUTS)).map(option => [option[0], option]))
  const argv = [...command, '-o', `${key},${columns}`, '-O', `${order.join()},${key}`, ...[...layout.values()].flat()]
  if (random.oneIn(2)) argv.push('--units', random.pick(UNITS))
  if (random.oneIn(3)) argv.push('--config', random.pick(SETTINGS))
  return { group: 'format', argv, env: { TZ: random.pick(ZONES) } }
}

export function drawSelection(random: Random, { command, fields, key }: Report, sample: Sample): Question {
  const telling = fields.filter(({ name }) => sample.some(row => row[name] !== sample[0]?.[name]))
  const expression = (depth: number): string => {
    if (depth === 0 || random.oneIn(2)) {
      const field = random.pick(telling.length > 0 && !random.oneIn(5) ? telling : fields)
      const values = [...new Set(sample.map(row => row[field.name] ?? ''))]
      return field.name + comparison(random, field, values.length > 0 ? random.pick(values) : '')
    }
    const joined = expression(depth - 1) + random.pick([' && ', ' || ', ',', '#']) + expression(depth - 1)
    return `${random.pick(['', '!'])}(${joined})`
  }
  return { group: 'select', argv: [...command, '--noheadings', '-o', key, '-O', key, '-S', expression(2)] }
}

/** An operator, and an operand made from a value that lvm2 printed. */
function comparison(random: Random, field: LvmField, value: string): string {
  const equality = random.pick(['=', '!='])
  switch (field.type) {
    case 'string':
      if (random.oneIn(3)) return `${random.pick(['=~', '!~'])}'^${value.replace(/\W/g, '.').slice(0, 4)}.*'`
      return `${equality}"${random.oneIn(2) ? value.replace(/^[[-]|]$/g, '') : value}"`
    case 'list':
      return equality + listOperand(random, value)
    case 'binary':
      return `${equality}"${random.pick(['0', '1', 'unknown', ...(field.words ?? [])])}"`
    case 'time':
      return ` ${random.pick(['since', 'after', 'until', 'before', '='])} "${value || '2020-01-01'}"`
    default:
      return random.pick(ORDERINGS) + (value.replace('<', '') || random.pick(['0', '1', 'undefined']))
  }
}

function listOperand(random: Random, value: string): string {
  const drawn = new Set(random.several(3, () => `"${random.pick(value.split(/[, ]/))}"`))
  const items = [...drawn].join(random.pick([',', '||']))
  return random.pick([`[${items}]`, `{${items}}`, `"${value}"`])
}
