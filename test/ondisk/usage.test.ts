import { closeSync, openSync, writeSync } from 'node:fs'
import { expect, test } from 'vitest'
import { capturedMachine, privateMachine } from '../support/machines.ts'
import { run } from '../support/run.ts'

const REPORT = 'lvs -a --noheadings --separator , -o name,data_percent,metadata_percent'

async function figures(from, more = '') {
  const { stdout, stderr } = await run(REPORT + more, { from })
  const rows = stdout.trim().split(/\s+/)
  return { stderr, byName: Object.fromEntries(rows.map(row => [row.split(',')[0], row.split(',').slice(1).join('/')])) }
}

// What lvm2 reported while each machine was active.
test.each([
  [
    'thin',
    {
      clone: '6.25/',
      data: '7.00/10.64',
      filler: '6.25/',
      huge: '0.01/',
      oldstyle: '0.00/',
      safe: '3.12/10.94',
      snap3: '0.88/',
      tiny: '100.00/10.94',
      'vm-100-disk-0': '0.78/',
      'vm-101-disk-0': '3.00/',
    },
  ],
  [
    'snapshot',
    { '[before]': '12.65/', monday: '37.70/', overflowed: '100.00/', sparse: '12.65/', tuesday: '6.64/', base: '/' },
  ],
  ['cache', { pool: '3.12/10.94', thin: '1.00/', wb: '/' }],
])('inactive %s gives the figures that it had when active', async (machine, expected) => {
  const { byName, stderr } = await figures(await capturedMachine(machine, 'inactive'), ' --ondisk')
  expect(byName).toMatchObject(expected)
  expect(stderr).toBe('')
})

test('an inactive LV of an active pool gets a figure, and only when asked', async () => {
  const from = await capturedMachine('thin')
  expect((await figures(from)).byName.snap1).toBe('/')
  expect((await figures(from, ' --ondisk')).byName.snap1).toBe('0.78/')
})

test('a damaged pool is blank, with one warning, and hides no other', async () => {
  const from = await privateMachine('thin', 'inactive')
  const disk = openSync(`${from}/dev/vdb`, 'r+')
  writeSync(disk, 'XXXX', 2 ** 20 + 1000)
  closeSync(disk)
  const { byName, stderr } = await figures(from, ' --ondisk')
  expect(byName).toMatchObject({ data: '/', snap3: '/', tiny: '100.00/10.94' })
  expect(stderr).toMatch(/^ *WARNING: Cannot tell how full pve\/data is: .* fails its checksum\.\n$/)
  expect((await run('doctor --reportformat json', { from })).stdout).toContain('"damaged-pool", "where":"pve/data"')
})
