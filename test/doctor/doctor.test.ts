import { execFileSync } from 'node:child_process'
import * as fs from 'node:fs'
import { join } from 'node:path'
import { expect, inject, test } from 'vitest'
import { command } from '../../src/doctor/shell.ts'
import { capturedMachine, privateMachine } from '../support/machines.ts'
import { linear, lvText, pvImage, vgText } from '../support/metadata.ts'
import { run } from '../support/run.ts'

async function doctor(from) {
  const { status, stdout } = await run('doctor --reportformat json_std', { from })
  const findings = JSON.parse(stdout).report[0].finding
  return { status, findings, summary: findings.map(({ kind, where }) => `${kind} ${where}`) }
}

function fileOf(bytes) {
  const path = join(fs.mkdtempSync(join(inject('scratch'), 'doctor-')), 'file')
  fs.writeFileSync(path, bytes)
  return path
}

function zero(path, start, length) {
  const disk = fs.openSync(path, 'r+')
  fs.writeSync(disk, Buffer.alloc(length), 0, length, start)
  fs.closeSync(disk)
}

function edit(path, from, to) {
  fs.writeFileSync(path, fs.readFileSync(path, 'utf8').replace(from, to))
}

test.each(['server', 'raid', 'cache', 'layout', 'vdo'])('%s is healthy', async name => {
  for (const state of ['active', 'inactive'])
    expect(await run('doctor', { from: await capturedMachine(name, state) })).toEqual({
      status: 0,
      stdout: '',
      stderr: '',
    })
})

test.each([
  [
    'damaged',
    6,
    [
      'bad-label /dev/vdg',
      'bad-area-text /dev/vda',
      'bad-area-header /dev/vdb',
      'pv-without-vg /dev/vdi',
      'outdated-pv /dev/vdf',
      'stale-copy /dev/vdd',
      'pv-larger-than-device /dev/vdh',
    ],
  ],
  [
    'degraded',
    7,
    [
      'duplicate-pv /dev/vde',
      'duplicate-vg-name twin',
      'missing-pv hurt',
      'degraded-raid hurt/r1',
      'degraded-raid hurt/r5',
    ],
  ],
  ['thin', 7, ['pool-nearly-full pve/tiny']],
  ['snapshot', 7, ['invalid-snapshot vg0/overflowed']],
])('every fault of %s is found, active or not, and fits 80 columns', async (name, status, summary) => {
  for (const state of ['active', 'inactive']) {
    const from = await capturedMachine(name, state)
    expect(await doctor(from)).toMatchObject({ status, summary })
    const prose = (await run('doctor', { from })).stdout.split('\n').filter(line => !/^ {5}\w/.test(line))
    expect(prose.filter(line => !/^[ -~]{0,79}$/.test(line))).toEqual([])
  }
})

test('only the LVs that lost data are removed with a missing PV', async () => {
  const { findings } = await doctor(await capturedMachine('degraded'))
  expect(findings[2]).toMatchObject({
    lvs: ['hurt/lost', 'hurt/half', 'hurt/stripes', 'hurt/r1', 'hurt/r5'],
    commands: [
      'lvremove hurt/lost hurt/half hurt/stripes',
      'vgextend hurt /dev/vdc',
      'lvconvert --repair hurt/r1',
      'lvconvert --repair hurt/r5',
      'vgreduce --removemissing hurt',
    ],
  })
})

test.each([1024, 4608, 2 ** 20])('a PV with %i bytes wiped is restored, not dropped', async length => {
  const from = await privateMachine('raid', 'inactive')
  zero(`${from}/dev/vdb`, 0, length)
  const { summary, findings } = await doctor(from)
  expect(summary).toEqual(['wiped-label /dev/vdb'])
  expect(findings[0].commands.at(-1)).toMatch(/^pvck --repair --settings pv_uuid=\S{38} -f \S+ \/dev\/vdb$/)
})

test('the metadata is found in an image that has lost its only label', async () => {
  const text = vgText({ lvs: [lvText('db', linear('pv0', 0))] }).replace(/^vg \{ (id = \S+) (seqno)/, 'vg {\n$1\n$2')
  const { status, findings } = await doctor(fileOf(pvImage({ text }).fill(0, 0, 1024)))
  expect([status, findings[0].kind, findings[0].lvs]).toEqual([7, 'wiped-label', ['vg/db']])
})

test('a sosreport shows a missing PV by the stand-ins that lvm2 mapped', async () => {
  const from = await privateMachine('degraded')
  fs.rmSync(`${from}/dev`, { recursive: true })
  expect((await doctor(from)).summary).toEqual(['missing-pv hurt', 'degraded-raid hurt/r1', 'degraded-raid hurt/r5'])
})

test.each([
  ['raid', /(r1: .* 3) AAA/, '$1 ADA', 'degraded-raid arr/r1'],
  ['raid', /(mdisk: .* 1) AA/, '$1 AD', 'degraded-raid arr/mdisk'],
  ['raid', /(r5: .* idle) 0/, '$1 128', 'raid-mismatches arr/r5'],
  ['cache', '112/1024', '900/1024', 'pool-metadata-nearly-full tier/pool'],
  ['cache', 'queue_if_no_space -', 'queue_if_no_space needs_check', 'damaged-pool tier/pool'],
  ['snapshot', '12352/32768', '30000/32768', 'snapshot-nearly-full vg0/monday'],
])('%s with %s as %s in its status has %s', async (name, before, after, expected) => {
  const from = await privateMachine(name)
  edit(`${from}/sos_commands/devicemapper/dmsetup_status`, before, after)
  expect((await doctor(from)).summary).toContain(expected)
})

test('a backup shows overlapping extents', async () => {
  const text = vgText({ lvs: [lvText('a', linear('pv0', 0, 4)), lvText('b', linear('pv0', 3))] })
  expect((await doctor(fileOf(text))).findings).toMatchObject([{ kind: 'overlapping-extents', lvs: ['vg/a', 'vg/b'] }])
})

test('a ring is nearly full well before half of it is used', async () => {
  const image = pvImage({ text: vgText({ more: `tags = ["${'t'.repeat(2600)}"]` }) })
  expect((await doctor(fileOf(image))).findings).toMatchObject([{ kind: 'ring-nearly-full' }])
})

test('what could not be looked at is a failure, not health', async () => {
  expect((await run('doctor', { from: fileOf(Buffer.alloc(65536)) })).status).toBe(5)
  expect((await run('doctor', { from: '/no/such/file' })).status).toBe(5)
})

test('a shell reads each name as one word', () => {
  const names = ['a b', "it's", '$(id)', '*', '~', 'x\ny\x1b', '']
  expect(execFileSync('bash', ['-c', command('printf', ['%s|'], names)], { encoding: 'utf8' })).toBe(
    `${names.join('|')}|`,
  )
  expect(command('lvremove', [], '-ff')).toBe('lvremove -- -ff')
})
