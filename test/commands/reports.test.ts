import { expect, test } from 'vitest'
import { capturedMachine } from '../support/machines.ts'
import { run } from '../support/run.ts'

const from = await capturedMachine('server')
const words = async line => (await run(line, { from })).stdout.match(/\S+/g)

test.each(['-o bogus', '-o pv_name', '-S bogus=1'])('a part of fullreport with %s costs no other VG', async fault => {
  const { status, stdout } = await run(`fullreport --reportformat json --configreport lv ${fault}`, { from })
  const parts = JSON.parse(stdout).report.map(group => Object.keys(group).join())
  expect([status, parts]).toEqual([5, ['vg,pv', 'vg,pv', 'pv,pvseg']])
})

test('a blank device has the format of the orphans, as in lvm2', async () => {
  const line = 'pvs -a --noheadings -o pv_name,vg_fmt -S pv_name=/dev/vdf --devices /dev/vdf'
  expect(await words(line)).toEqual(['/dev/vdf'])
  expect(await words(`${line},/dev/vde`)).toEqual(['/dev/vdf', 'lvm2'])
})

test('a display heeds the -S of its own --configreport, and no other', async () => {
  expect(await words('lvdisplay -c --configreport lv -S lv_name=swap_1')).toHaveLength(1)
  expect(await words('lvdisplay -c --configreport log -S log_type=error')).toEqual(await words('lvdisplay -c'))
})

test('a display has no CSV, and prints its text as ever', async () => {
  expect(await words('vgdisplay -s --config report/output_format="csv"')).toEqual(await words('vgdisplay -s'))
})

test('each line of an error has the prefix', async () => {
  expect((await run('lvs -S size>x --config log/prefix=">"', { from })).stderr).toMatch(/^(>.*\n){3}$/)
})
