import { expect, test } from 'vitest'
import { faults } from '../../scripts/clients/compare.ts'

const machine = { name: 'small', pv: '/dev/vda', vg: 'vg', lv: 'root' }
const learnt = { pv: '/dev/vda', vg: 'vg', lvs: [{ name: 'root', size: 1, tags: [] }] }
const sound = { learnt, starts: ['lvm segtypes', 'lvm'] }

test('equal answers have no fault', () => {
  expect(faults('lvmdbusd-ptys', machine, { lvm2: sound, lvmlens: sound })).toEqual([])
})

test('a value that differs, or that one side lacks, is named', () => {
  const lvmlens = { ...sound, learnt: { ...learnt, lvs: [{ name: 'root', size: '1', active: true }] } }
  expect(faults('ansible', machine, { lvm2: sound, lvmlens })).toEqual([
    '[lvs][0][size] is 1 on lvm2, "1" on lvmlens',
    '[lvs][0][tags] is [] on lvm2, absent on lvmlens',
    '[lvs][0][active] is absent on lvm2, true on lvmlens',
  ])
})

test.each([
  ['ansible', { failure: 'no module' }, 'failed: no module'],
  ['ansible', { starts: [] }, 'never started the program'],
  ['ansible', { learnt: { ...learnt, lvs: [] } }, 'learnt nothing of root'],
  ['lvmdbusd-ptys', { starts: ['lvm', 'lvm fullreport -a'] }, 'did not use the shell'],
  ['lvmdbusd-ptys', { starts: ['lvm segtypes'] }, 'did not use the shell'],
  ['lvmdbusd-exec', {}, 'did not run fullreport as a command'],
])('%s: two runs with %j prove nothing', (run, change, reason) => {
  const answer = { ...sound, ...change }
  expect(faults(run, machine, { lvm2: answer, lvmlens: answer })).toEqual([
    `on lvm2 it ${reason}`,
    `on lvmlens it ${reason}`,
  ])
})

test('the piped shell is held against single commands on lvm2, but may not fall back to them', () => {
  const single = { learnt, starts: ['lvm', 'lvm fullreport -a'] }
  expect(faults('lvmdbusd-shell', machine, { lvm2: single, lvmlens: sound })).toEqual([])
  expect(faults('lvmdbusd-shell', machine, { lvm2: single, lvmlens: single })).toEqual([
    'on lvmlens it did not use the shell',
  ])
})
