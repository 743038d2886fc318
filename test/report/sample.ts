import { Failure } from '../../src/base/failure.ts'
import { parseCommandLine } from '../../src/command-defs/parse.ts'
import { CommandOutput } from '../../src/output/command-output.ts'
import { memoryStreams } from '../../src/output/streams.ts'
import type { Catalogue } from '../../src/report/field.ts'
import { Report } from '../../src/report/report.ts'
import { reportRequest } from '../../src/report/request.ts'
import { settingsOf } from '../support/settings.ts'

export interface Volume {
  name: string
  sectors: bigint
  created?: number
  tags?: string[]
  host?: string
  readAhead?: bigint
  skipped?: boolean
  readOnly?: boolean
  hidden?: boolean
  minor?: number
  percent?: number
}

const at = (iso: string) => Date.parse(iso) / 1000

/** The LVs of a VG named `sample`, on which lvm2's answers in these tests were recorded. */
export const volumes: Volume[] = [
  { name: 'web', sectors: 4184064n, created: at('2024-03-01T14:30:05Z'), tags: ['prod', 'eu'], host: 'alpha' },
  { name: 'db', sectors: 2359296n, created: at('2024-03-29T23:59:59Z'), tags: ['prod'], readAhead: 256n, minor: 7 },
  { name: 'Tmp', sectors: 8n, created: at('2023-12-31T23:30:00Z'), skipped: true, readOnly: true, host: 'beta' },
  { name: 'archive-2021', sectors: 6442450944n, created: at('2021-07-04T03:00:00Z'), tags: ['cold', 'eu', 'prod'] },
  { name: 'spare', sectors: 2048n, hidden: true, readOnly: true, readAhead: 0n },
]

const field = (name, type, heading, width, get, more = {}) => ({
  name,
  object: name.startsWith('vg_') ? 'vg' : 'lv',
  type,
  heading,
  width,
  description: `About ${name}.`,
  get,
  ...more,
})

export const catalogue: Catalogue<Volume, 'lv' | 'vg'> = {
  objects: [
    { id: 'vg', title: 'Volume Group', prefix: 'vg_' },
    { id: 'lv', title: 'Logical Volume', prefix: 'lv_' },
  ],
  fields: [
    field('lv_name', 'string', 'LV', 4, lv => (lv.hidden ? { value: lv.name, shown: `[${lv.name}]` } : lv.name)),
    field('lv_skip_activation', 'binary', 'SkipAct', 15, lv => lv.skipped ?? false, {
      words: ['skip activation', 'skip'],
    }),
    field('lv_minor', 'signed', 'Min', 0, lv => lv.minor ?? -1),
    field('lv_read_ahead', 'size', 'Rahead', 0, lv => lv.readAhead, { absent: { shown: 'auto', word: 'auto' } }),
    field('lv_size', 'size', 'LSize', 0, lv => lv.sectors),
    field('origin_size', 'size', 'OSize', 0, () => undefined, { absent: { rank: 'zero' } }),
    field('lv_tags', 'list', 'LV Tags', 0, lv => lv.tags ?? [], { sorted: true }),
    field('lv_time', 'time', 'CTime', 26, lv => lv.created),
    field('lv_host', 'string', 'Host', 10, lv => lv.host ?? (lv.created ? 'gamma' : '')),
    field('lv_permissions', 'string', 'LPerms', 8, lv => (lv.readOnly ? 'read-only' : 'unknown'), {
      synonyms: [['read-only', 'r', 'ro']],
    }),
    field('lv_suspended', 'binary', 'Suspended', 10, () => undefined, { words: ['suspended'] }),
    field('data_percent', 'percent', 'Data%', 6, lv => lv.percent),
    field('cache_read_hits', 'number', 'CacheReadHits', 16, () => undefined),
    field('vg_name', 'string', 'VG', 0, () => 'sample'),
  ],
}

export function openOutput(argv: string[], { conf = '', env = {}, streams = memoryStreams(), ...more } = {}) {
  const parsed = parseCommandLine(argv)
  if (!('invocation' in parsed)) throw new Error(`not a command: ${argv}`)
  const { invocation } = parsed
  const settings = settingsOf(conf)
  const output = new CommandOutput({
    streams,
    env: { TZ: 'UTC', ...env },
    settings,
    captured: false,
    command: argv[0],
    invocation,
    ...more,
  })
  return { output, streams, invocation, settings }
}

/** An `lvs -a` over the sample. */
export function lvs(args: string[], { rows = volumes, ...setup } = {}) {
  const { output, streams, invocation, settings } = openOutput(['lvs', ...args], setup)
  let status = 0
  try {
    const request = reportRequest(invocation, settings, {
      name: 'lv',
      columns: 'lv_name,lv_size',
      sort: 'vg_name,lv_name',
    })
    output.beginSection()
    const report = new Report(catalogue, 'lv', request, output)
    for (const row of rows) report.add(row)
    output.show(report)
  } catch (error) {
    if (!(error instanceof Failure)) throw error
    output.error(error.message)
    status = error.status
  }
  return { status: output.close(status), out: streams.out.text, err: streams.err.text }
}

export const selected = (selection: string, setup = {}) =>
  lvs(['--noheadings', '-o', 'name', '-S', selection], setup).out.split(/\s+/).filter(Boolean).join(' ')
