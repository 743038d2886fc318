import type { LvmField } from '../../src/report/fields/define.ts'
import { catalogue, type ObjectId } from '../../src/report/fields/index.ts'

export interface Question {
  readonly group: 'fields' | 'display' | 'format' | 'select'
  readonly argv: readonly string[]
  readonly env?: Readonly<Record<string, string>>
}

/** A kind of report, the fields that it can show, and those that tell its rows apart. */
export interface Report {
  readonly command: readonly string[]
  readonly fields: readonly LvmField[]
  readonly key: string
}

const LV: ObjectId[] = ['lv', 'lv-info', 'lv-status', 'lv-info-status']

/** Fields that lvm2 gets wrong, each with the command in which it does. */
const FAULTS_OF_LVM2 = new Map([
  // It crashes on a historical LV.
  ['lv_modules', 'lvs -a -H'],
  // For a device that is no PV, it repeats the value of the last orphan.
  ['vg_fmt', 'pvs -a'],
])

function report(line: string, objects: readonly ObjectId[], key: string): Report {
  const fields = catalogue.fields.filter(
    ({ object, name }) => objects.includes(object) && FAULTS_OF_LVM2.get(name) !== line,
  )
  return { command: line.split(' '), fields, key }
}

export const REPORTS: readonly Report[] = [
  report('lvs -a', LV, 'lv_full_name'),
  report('lvs -a -H', LV, 'lv_full_name'),
  report('lvs -a', ['lv', 'lv-info'], 'lv_full_name'),
  report('lvs -a -H --segments', ['seg', 'lv-status'], 'lv_full_name,seg_start_pe'),
  report('vgs --shared', ['vg'], 'vg_uuid'),
  report('pvs -a', ['label', 'pv', 'vg'], 'pv_name,pv_uuid'),
  report('pvs', ['label'], 'pv_name'),
  report('pvs -a --segments', ['pvseg', 'seg', ...LV], 'pv_name,pv_uuid,pvseg_start'),
]

/** Shows every field of a report. Its answer also supplies the values that selections compare with. */
export function everyField({ command, fields, key }: Report, ...options: string[]): Question {
  const columns = `${key},${fields.map(field => field.name).join()}`
  return { group: 'fields', argv: [...command, '-o', columns, '-O', key, ...options] }
}

const PLAIN = ['lvs', 'lvs -a', 'lvs -a --segments', 'pvs', 'pvs -a', 'vgs', 'fullreport', 'lvs -a --driverloaded n']
const DISPLAYS = ['lvdisplay -a -m', 'lvdisplay -H', 'lvdisplay -c', 'lvscan -a', 'pvdisplay -m', 'vgdisplay', 'pvscan']

/** What is asked of every machine, whatever the seed. */
export const STANDARD_QUESTIONS: readonly Question[] = [
  ...REPORTS.map(each => everyField(each, '--reportformat', 'json')),
  ...REPORTS.map(each => everyField(each, '--reportformat', 'json_std', '--units', 's')),
  ...PLAIN.map((line): Question => ({ group: 'fields', argv: line.split(' ') })),
  ...DISPLAYS.map((line): Question => ({ group: 'display', argv: line.split(' ') })),
]
