import fc from 'fast-check'
import { expect, test } from 'vitest'
import { scaled } from '../../src/pictures/bar.ts'
import { capturedMachine, machineNames } from '../support/machines.ts'
import { run } from '../support/run.ts'

test('tree draws a stack down to its PVs, and what is shared once', async () => {
  const { stdout } = await run('tree pve/snap1 pve/clone', { from: await capturedMachine('thin') })
  expect(stdout.split('\n')).toEqual([
    'pve',
    '|- clone  16.00m thin',
    '|  |- pool: data  200.00m thin-pool',
    '|  |  |- [data_tdata]  200.00m linear',
    '|  |  |  `- /dev/vda  extents 2-51',
    '|  |  `- [data_tmeta]  8.00m linear',
    '|  |     `- /dev/vdb  extents 0-1',
    '|  `- external origin: golden  16.00m linear',
    '|     `- /dev/vda  extents 52-55',
    '`- snap1  1.00g thin, snapshot of vm-100-disk-0',
    '   `- pool: data  (see above)',
    '',
  ])
})

test('map draws a PV, or the PVs of a VG', async () => {
  const from = await capturedMachine('degraded')
  expect((await run('map /dev/vdb', { from })).stdout.split('\n')).toEqual([
    '/dev/vdb  124.00m in VG hurt, 31 extents of 4.00m',
    `[${'EEEEEBBBDDDDD'.padEnd(77, '.')}]`,
    ' E half 8.00m     B stripes 4.00m  D r5 8.00m       . free 104.00m',
    '',
  ])
  expect((await run('map hurt', { from })).stdout.match(/^\/dev\/\w+( MISSING)?/gm)).toEqual([
    '/dev/vda',
    '/dev/vdb',
    '/dev/vdc MISSING',
  ])
  expect((await run('map absent', { from })).status).toBe(5)
})

test.each(machineNames)('the pictures of %s fit 80 columns of ASCII', async name => {
  for (const picture of ['tree', 'map']) {
    const { stdout } = await run(picture, { from: await capturedMachine(name), env: { LC_ALL: 'C' } })
    expect(stdout).toMatch(/^([ -~]{0,79}\n)+$/)
  }
})

test('a bar fills its width, and shows every run if they fit', () => {
  const lengths = fc.array(fc.integer({ min: 1, max: 2 ** 31 }), { minLength: 1, maxLength: 60, size: 'max' })
  fc.assert(
    fc.property(lengths, all => {
      const bar = scaled(
        all.map((length, owner) => ({ owner, length })),
        30,
      )
      expect(bar.reduce((sum, { length }) => sum + length, 0)).toBe(30)
      if (all.length <= 30) expect(bar.filter(({ length }) => length > 0)).toHaveLength(all.length)
    }),
  )
})
