import { expect, test } from 'vitest'
import { open } from '../../src/library/index.ts'
import { capturedMachine } from '../support/machines.ts'

const MIB = 1024n * 1024n
const names = objects => objects.map(object => object.name)

test('fields come as typed values', async () => {
  const storage = await open(await capturedMachine('thin'))
  const [lv] = storage.lvs('lv_name=vm-101-disk-0')
  const fields = ['lv_size', 'data_percent', 'lv_tags', 'lv_active', 'pool_lv', 'move_pv', 'lv_major', 'pv_count']
  expect(fields.map(lv.field)).toEqual([100n * MIB, 3, ['test', 'vm'], true, 'data', undefined, undefined, 2])
  expect(lv.field('lv_time').toISOString()).toMatch(/^2023-01-10T08:0/)
  expect(() => lv.field('pv_name')).toThrow('Unrecognised field: pv_name')
})

test('objects lead to each other, and cannot be changed', async () => {
  const storage = await open(await capturedMachine('server'))
  const [vg] = storage.vgs('lv_name=root')
  expect(names(vg.pvs)).toEqual(['/dev/vda2', '/dev/vda5'])
  expect(vg.lvs[0].segments.map(({ start, size }) => [start / MIB, size / MIB])).toEqual([
    [0n, 500n],
    [500n, 68n],
    [568n, 332n],
  ])
  expect(vg.lvs[0].segments[0].lv.vg).toBe(vg)
  expect(storage.segments('stripes=2').map(segment => segment.lv.name)).toEqual(['db'])
  expect(storage.pvs('vg_name=""').map(pv => [pv.name, pv.vg, pv.size])).toEqual([['/dev/vde', undefined, 256n * MIB]])
  expect(() => Object.assign(vg, { name: 'other' })).toThrow(TypeError)
})

test('hidden LVs are listed on request', async () => {
  const from = await capturedMachine('thin')
  expect(names((await open(from)).lvs('lv_name=~^data'))).toEqual(['data'])
  expect(names((await open(from, { all: true })).lvs('lv_name=~^data')).sort()).toEqual([
    'data',
    'data_tdata',
    'data_tmeta',
  ])
})

test('damage is a warning, and a missing PV has no name', async () => {
  const storage = await open(await capturedMachine('degraded'))
  expect(storage.warnings).toContainEqual(expect.stringContaining("Couldn't find device with uuid"))
  expect(names(storage.pvs('pv_missing=1'))).toEqual([undefined])
})

test('a bad source or selection is an error', async () => {
  await expect(open('no-such-file')).rejects.toThrow('no-such-file')
  await expect(open('package.json')).rejects.toThrow('package.json')
  const storage = await open('examples/server.qcow2')
  expect(() => storage.lvs('lv_size >')).toThrow('^')
})
