import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { parseText } from '../../src/config/syntax/section.ts'
import { toTree } from '../../src/config/syntax/tree.ts'
import { capturedMachine } from '../support/machines.ts'
import { lvText } from '../support/metadata.ts'
import { imageAfter, ringText, saved, scratchFolder } from '../support/rings.ts'
import { run } from '../support/run.ts'

const server = await capturedMachine('server')
const treeOf = text => toTree(parseText({ name: '', text }).sections()[0])

test.each([
  ['server', 'data-01'],
  ['thin', 'pve'],
  ['raid', 'arr'],
  ['cache', 'tier'],
])("the backup of %s says what lvm2's own says", async (machine, vg) => {
  const [from, folder] = [await capturedMachine(machine), scratchFolder()]
  expect((await run(`vgcfgbackup -f ${folder}/%s.vg`, { from })).stdout).toContain(`"${vg}" successfully backed up.`)
  const [ours, theirs] = [join(folder, `${vg}.vg`), join(from, 'etc/lvm/backup', vg)]
  expect(treeOf(readFileSync(ours, 'utf8'))).toEqual(treeOf(readFileSync(theirs, 'utf8')))
  expect(statSync(ours).mode & 0o777).toBe(0o600)
})

test('unknown keys, sections and types survive', async () => {
  const text = ringText({
    more: 'vendor { big = 18446744073709551615 say = "\\"\\\\" }',
    lvs: [lvText('x', 'type = "thick"')],
  })
  const file = join(scratchFolder(), 'vg')
  await run(`vgcfgbackup -f ${file}`, { from: saved(imageAfter([text])) })
  expect(treeOf(readFileSync(file, 'utf8'))).toEqual(treeOf(text))
})

test('nothing is written over an image, over another VG, outside the folder, or in a test', async () => {
  const [bytes, folder] = [imageAfter([ringText()]), scratchFolder()]
  const from = saved(bytes)
  expect((await run(`vgcfgbackup -f ${from}`, { from })).status).toBe(5)
  expect(readFileSync(from).equals(bytes)).toBe(true)
  const stranger = saved(imageAfter([ringText({ name: '../up' })]))
  expect((await run(`vgcfgbackup -f ${folder}/%s`, { from: stranger })).stderr).toContain('cannot have this name')
  expect((await run(`vgcfgbackup --test -f ${folder}/%s`, { from: server })).status).toBe(0)
  expect(readdirSync(folder)).toEqual([])
  expect((await run(`vgcfgbackup -f ${folder}/one`, { from: server })).stderr).toContain('already holds another VG')
})

test('a compressed image is not taken for an old backup', async () => {
  const from = saved(gzipSync(imageAfter([ringText()])))
  expect((await run(`vgcfgbackup -f ${from}`, { from })).stderr).toContain('may be a disk image')
})

test('a source other than this host has no default folder', async () => {
  expect(await run('vgcfgbackup', { from: server })).toMatchObject({
    status: 3,
    stderr: expect.stringContaining('--file'),
  })
})

test('--list gives the archive in order, and then the backup', async () => {
  const { stdout } = await run('vgcfgrestore --list data-01', { from: server })
  expect(stdout.match(/(?<=data-01_)\d+/g).map(Number)).toEqual([7, 8, 9, 10, 11, 12, 13, 14, 15, 16])
  const last = [
    '   ',
    '  File:\t\t/etc/lvm/backup/data-01',
    '  VG name:    \tdata-01',
    "  Description:\tCreated *after* executing 'pvchange -x n /dev/vdd'",
    '  Backup Time:\tTue Jul  1 06:30:03 2025\n\n',
  ].join('\n')
  expect(stdout.slice(-last.length)).toBe(last)
  expect((await run('vgcfgrestore -l -f /etc/lvm/backup/data-01', { from: server })).stdout).toBe(last)
  expect((await run('vgcfgrestore -l none', { from: server })).stdout).toBe(
    '  No archives found in /etc/lvm/archive.\n',
  )
})
