import { expect, test } from 'vitest'
import { changesBetween } from '../../src/history/changes.ts'
import { capturedMachine } from '../support/machines.ts'
import { linear, lvText, vgOf } from '../support/metadata.ts'
import { run } from '../support/run.ts'

const db = lvText('db', linear('pv0', 0, 10))
const base = { pvs: ['a', 'b'], lvs: [db] }

test.each([
  [{}, []],
  [{ lvs: [] }, ['removed LV db, 10']],
  [{ lvs: [db.replace('db {', 'base {')] }, ['renamed LV db to base']],
  [{ lvs: [db.replace('lvdb', 'lvxx')] }, ['removed LV db, 10', 'created LV db, 10']],
  [{ lvs: [lvText('db', linear('pv0', 0, 4))] }, ['resized LV db from 10 to 4']],
  [{ lvs: [lvText('db', linear('pv1', 0, 10))] }, ['moved LV db from /dev/a to /dev/b']],
  [
    { lvs: [db.replace('"WRITE",', '').replace('status', 'tags = ["t"] status')] },
    ['tagged LV db with t', 'made LV db read-only'],
  ],
  [{ pvs: ['b', 'a'], lvs: [lvText('db', linear('pv1', 0, 10))] }, []],
  [{ pvs: ['a', 'c'] }, ['added PV /dev/c, 100', 'removed PV /dev/b, 100']],
  [{ name: 'new', id: 'vg', more: 'novel = 1' }, ['renamed VG vg to new', 'set novel of VG new to 1']],
])('%j', (change, words) => {
  expect(changesBetween(vgOf(base), vgOf({ ...base, ...change }), String)).toEqual(words)
})

test.each([
  ['raid', 'arr 1 2', ['created LV r1, 8.00m, raid1 with 3 images']],
  ['raid', 'arr 1 3', ['created LV r1, 8.00m, raid1 with 3 images']],
  ['thin', 'pve 1 4', ['created LV data, 200.00m, thin-pool']],
  ['thin', 'pve 8 10', ['created LV snap1, 1.00g, thin snapshot of vm-100-disk-0']],
  ['cache', 'tier 9 10', ['made LV wt_fast a part of wt', 'converted LV wt from linear to cache']],
  ['snapshot', 'vg0 2 4', ['created LV monday, 16.00m, snapshot of base']],
  ['snapshot', 'vg0 19 20', ['began to merge LV before into rollback']],
  ['layout', 'moving 3 4', ['began a pvmove on /dev/vdi, /dev/vdj']],
  ['server', 'system 2 1', ['removed LV root, 500.00m']],
])('on %s, diff %s folds internal LVs into their parent', async (machine, words, changes) => {
  const { stdout } = await run(`diff ${words}`, { from: await capturedMachine(machine) })
  expect(stdout).toBe(changes.map(change => `  ${change}\n`).join(''))
})
