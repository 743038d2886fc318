import { execFileSync } from 'node:child_process'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Report } from '../../src/report/report.ts'
import { capturedMachine } from '../support/machines.ts'
import { run } from '../support/run.ts'
import { catalogue, lvs, openOutput, volumes } from './sample.ts'

const nasty = fc.string({ unit: fc.constantFrom(...'a "\'\\$`=+@-,;\n\t\r\x1b\x7f\x9bé\u202e😀') })
const CONTROLS = /[^\P{Cc}\n\t]|\u202e/u
const request = { columns: 'name', sort: '', selection: '', compact: '' }

test('rows are sorted by each key in turn, lists by text and absent values last, and ties keep their order', () => {
  const small = fc.integer({ min: 1, max: 3 })
  const row = fc.record({
    sectors: small.map(n => 2n ** 60n + BigInt(n)),
    percent: fc.option(small, { nil: undefined }),
    tags: fc.subarray(['a', 'b']),
  })
  fc.assert(
    fc.property(fc.array(row, { minLength: 1, maxLength: 30 }), drawn => {
      const rows = drawn.map((one, n) => ({ ...one, name: `${n}` }))
      const expected = rows.toSorted(
        (a, b) =>
          Number(b.sectors - a.sectors) ||
          (a.percent ?? 9) - (b.percent ?? 9) ||
          Buffer.compare(Buffer.from(a.tags.join()), Buffer.from(b.tags.join())),
      )
      const { out } = lvs(['-o', 'name', '--rows', '--noheadings', '-O', '-size,data_percent,tags'], { rows })
      expect(out.trim()).toBe(expected.map(one => one.name).join(' '))
    }),
  )
})

test('a report names the objects that it needs before it has rows', () => {
  const objects = more => [...new Report(catalogue, 'lv', { ...request, ...more }, openOutput(['lvs']).output).objects]
  expect(objects({})).toEqual(['lv'])
  for (const more of [{ columns: 'vg_all' }, { sort: 'vg_name' }, { selection: 'vg_name=a' }])
    expect(objects(more)).toEqual(['lv', 'vg'])
})

test('a value is computed only if it is shown, sorted or selected on', () => {
  const read = []
  const fields = catalogue.fields.map(field => ({
    ...field,
    get: row => read.push(`${row.name} ${field.name}`) && field.get(row),
  }))
  const report = new Report(
    { ...catalogue, fields },
    'lv',
    { ...request, selection: 'host=alpha' },
    openOutput(['lvs']).output,
  )
  for (const row of volumes.slice(0, 2)) report.add(row)
  expect(read).toEqual(['web lv_host', 'web lv_name', 'db lv_host'])
})

test('"all" takes in the objects that the sort keys mention', () => {
  const headings = (...args) => lvs(['--headings', 'full', ...args]).out.split('\n')[0]
  expect(headings('-o', 'all')).toMatch(/^ {2}lv_name .* vg_name$/)
  expect(headings('-o', 'all', '-O', 'name')).toMatch(/cache_read_hits *$/)
})

test('-o help lists the fields on stderr', () => {
  expect(lvs(['-o', 'help'])).toMatchObject({
    status: 0,
    out: '',
    err: expect.stringMatching(/lv_all .*\n +lv_name +- About/),
  })
})

test('JSON holds any text unchanged', () => {
  fc.assert(
    fc.property(nasty, nasty, fc.constantFrom('json', 'json_std'), (name, tag, format) => {
      const { out } = lvs(['-o', 'name,tags', '--reportformat', format], { rows: [{ name, sectors: 1n, tags: [tag] }] })
      expect(JSON.parse(out).report[0].lv).toEqual([{ lv_name: name, lv_tags: format === 'json' ? tag : [tag] }])
      expect(out).not.toMatch(CONTROLS)
    }),
  )
})

test('no layout lets a control character or a line break through', () => {
  fc.assert(
    fc.property(nasty, fc.constantFrom('basic', 'table', 'csv'), (name, format) => {
      const print = text => lvs(['--reportformat', format], { rows: [{ name: text, sectors: 1n }] }).out
      expect(print(name)).not.toMatch(CONTROLS)
      expect(print(name).split('\n').length).toBe(print('plain').split('\n').length)
    }),
  )
})

test('--nameprefixes is safe to eval', () => {
  const name = `'; echo "$(echo no)" \`echo no\` \\'`
  const { out } = lvs(['--nameprefixes', '--noheadings'], { rows: [{ name, sectors: 1n }] })
  expect(execFileSync('sh', ['-c', 'eval "$1"; printf %s "$LVM2_LV_NAME"', 'sh', out], { encoding: 'utf8' })).toBe(name)
})

test('CSV quotes what it must, and no cell starts a formula', () => {
  const rows = [{ name: '=cmd()', sectors: 2n, tags: ['a"', 'b'] }]
  expect(lvs(['--reportformat', 'csv', '-o', '+tags,minor'], { rows }).out).toBe(
    `lv_name,lv_size,lv_tags,lv_minor\n'=cmd(),1.00k,"a"",b",-1\n`,
  )
  expect(lvs(['--reportformat', 'csv', '--rows', '--separator', ';'], { rows }).out).toBe(
    `lv_name;'=cmd()\nlv_size;1.00k\n`,
  )
})

test('a table has a frame', () => {
  expect(lvs(['--reportformat', 'table', '-S', 'size>1.5g']).out).toBe(
    [
      '┌──────────────┬────────┐',
      '│ LV           │  LSize │',
      '├──────────────┼────────┤',
      '│ archive-2021 │  3.00t │',
      '│ web          │ <2.00g │',
      '└──────────────┴────────┘\n',
    ].join('\n'),
  )
})

test('a table of plain text looks the same as one that needs measuring', () => {
  const print = name =>
    lvs(['--reportformat', 'table', '-o', '+tags,minor'], { rows: [...volumes, { name, sectors: 1n }] }).out
  expect(print('zé').replace('é', 'e')).toBe(print('ze'))
})

test('--configreport pv and pvseg both mean the report of pvs, and vg does not', async () => {
  const headings = async group =>
    (
      await run(`pvs --segments -o pv_name --configreport ${group} -o +pv_fmt`, {
        from: await capturedMachine('server'),
      })
    ).stdout.split('\n')[0]
  expect(await headings('pv')).toMatch(/^ +PV +Fmt $/)
  expect(await headings('vg')).toMatch(/^ +PV +$/)
})

test('-O overrides --unbuffered, also from within a group', () => {
  expect(lvs(['--unbuffered', '--configreport', 'lv', '-O', 'size']).out).toBe(lvs(['-O', 'size']).out)
})

test.each([127, 128, 129, 256, 600])(
  'a report of %i rows has each once, and a late cell counts in its layout',
  count => {
    const names = Array.from({ length: count }, (_, n) => (n < count - 1 ? `${n}` : 'the "last" of all'))
    const rows = names.map(name => ({ ...volumes[0], name }))
    const { out } = lvs(['-o', 'name,host', '-O', 'host', '--noheadings'], { rows })
    expect(out).toBe(names.map(name => `  ${name.padEnd(17)} alpha     \n`).join(''))
    const json = JSON.parse(lvs(['-o', 'name,host', '-O', 'host', '--reportformat=json'], { rows }).out)
    expect(json.report[0].lv).toEqual(names.map(name => ({ lv_name: name, lv_host: 'alpha' })))
  },
)
