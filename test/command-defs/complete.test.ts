import { expect, test } from 'vitest'
import { complete } from '../../src/command-defs/complete.ts'

const NAMES = {
  vg: ['data', 'system', 'sy$(reboot)', 'sy\x1b[2J'],
  lv: ['system/root'],
  pv: ['/dev/sda', '/dev/sdb'],
  field: ['lv_name', 'lv_size', 'vg_name'],
}

test.each([
  ['vgc', ['vgcfgbackup', 'vgcfgrestore', 'vgchange', 'vgck']],
  ['help lvd', ['lvdisplay']],
  ['lvs --noh', ['--noheadings']],
  ['vgck --up', []],
  ['lvs --reportformat ', ['basic', 'csv', 'json', 'json_std', 'table']],
  ['vgscan --reportformat=', ['--reportformat=basic', '--reportformat=json', '--reportformat=json_std']],
  ['vgchange -aa', ['-aay']],
  ['lvs -o vg_name,lv_', ['vg_name,lv_name', 'vg_name,lv_size']],
  ['lvs -ao+v', ['-ao+vg_name']],
  ['lvs -O -lv_s', ['-lv_size']],
  ['lvs -o lv_name sy', ['system', 'system/root']],
  ['lvs --devices /dev/sda,/dev/sdb', ['/dev/sda,/dev/sdb']],
  ['diff ', ['data', 'system']],
  ['diff data ', []],
  ['completion z', ['zsh']],
  ['lvs --from ', 'paths'],
  ['link ', 'paths'],
  ['nosuch ', []],
])('%s', async (line, expected) => {
  const found = await complete(line.split(' '), async ({ kind }) => NAMES[kind])
  expect(found).toEqual(expected)
})

test('two dashes offer the options, even after a value', async () => {
  expect(await complete(['lvs', '-o', 'x', '--'], async () => [])).toContain('--units')
})

test('the source learns what the line has said so far', async () => {
  const source = async request => request.valuesOf('from').map(path => `${request.command}.${path}`)
  expect(await complete(['vgs', '--from', 'a', '--fro=b', ''], source)).toEqual(['vgs.a', 'vgs.b'])
})
