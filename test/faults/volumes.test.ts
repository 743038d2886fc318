import * as fs from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test, vi } from 'vitest'
import { Section } from '../../src/config/syntax/section.ts'
import { checksum } from '../../src/metadata/disk/checksum.ts'
import { READERS } from '../support/commands.ts'
import { folderOf, machineOf } from '../support/files.ts'
import { capturedMachine } from '../support/machines.ts'
import { linear, lvText, pvImage, uuidOf, vgText } from '../support/metadata.ts'
import { rows, run } from '../support/run.ts'
import { assertClean } from '../support/verdict.ts'

const ROOT = lvText('root', linear('pv0', 0))
const machineWith = options => machineOf([pvImage({ text: vgText(options) })])
const layerOn = lv => `type = "striped" stripe_count = 1 stripes = ["${lv}", 0]`
const thinIn = pool => `type = "thin" thin_pool = "${pool}" transaction_id = 0 device_id = 1`

describe.each([
  ["a vendor's thick LV", lvText('odd', 'type = "thick" thick_pool = "tp" device_id = 1')],
  ["a vendor's tiered pool", lvText('odd', 'type = "tier-thin-pool" tiers { tier0 { pool = "x" } }')],
  ['a newer flag on a type', lvText('odd', 'type = "cache+CACHE_USES_CACHEVOL+NEWER"')],
  ['newer keys and flags', lvText('odd', linear('pv0', 1)).replace('{', '{ flags = ["NEWER"] newer = [1, "a"]')],
  ['a thin LV without its pool', lvText('odd', thinIn('gone'))],
  ['a thin LV whose pool is none', lvText('odd', thinIn('root'))],
  ['an LV that lies on itself', lvText('odd', layerOn('odd'))],
  ['an LV with no name', `${lvText('""', linear('pv0', 2))} ${lvText('odd', linear('pv0', 1))}`],
  ['a cycle', [lvText('odd', layerOn('even')), lvText('even', layerOn('odd'))].join('\n')],
  ['extents past the PV', lvText('odd', linear('pv0', 2 ** 32 - 1, 2 ** 32 - 1))],
  ['four billion stripes', lvText('odd', 'type = "striped" stripe_count = 4294967295 stripe_size = 8 stripes = []')],
  ['four billion extents', lvText('odd', { count: 2 ** 32 - 1, body: 'type = "zero"' })],
  ['a number of 400 digits', lvText('odd', linear('pv0', `0${'7'.repeat(400)}`))],
  ['a time past all calendars', lvText('odd', linear('pv0', 1)).replace('{', `{ creation_time = ${2 ** 53 - 1}`)],
])('beside %s', (_, odd) => {
  const machine = () => machineWith({ lvs: [odd, ROOT], more: 'newer_key = 1 newer_section { a = "b" }' })

  test('every LV is listed', async () => {
    expect(await rows('lvs -o name', machine())).toEqual(expect.arrayContaining(['odd', 'root']))
  })

  test('every command ends cleanly', async () => {
    const from = machine()
    for (const line of READERS) assertClean(line, await run(line, { from }))
  })
})

test('a cache that uses a cachevol is a cache', async () => {
  const from = await capturedMachine('cache')
  expect(fs.readFileSync(join(from, 'etc/lvm/backup/tier'), 'utf8')).toContain('cache+CACHE_USES_CACHEVOL')
  expect(new Set(await rows('lvs -o segtype -S pool_lv=~_cvol&&segtype!=writecache', from))).toEqual(new Set(['cache']))
})

test('an empty VG has a row, and no LVs', async () => {
  const from = machineWith({})
  expect(await rows('vgs -o name,lv_count,vg_free_count', from)).toEqual(['vg:0:100'])
  expect(await run('lvs', { from })).toEqual({ status: 0, stdout: '', stderr: '' })
})

test('a missing PV marks only the LVs on it', async () => {
  const from = machineWith({ pvs: ['a', 'lost'], lvs: [ROOT, lvText('hit', linear('pv1', 0))] })
  expect(await rows('lvs -o name,lv_health_status', from)).toEqual(['hit:partial', 'root:'])
})

test.each(['a-b--c', 'a.b', 'a+b', '007', '1e5', '__proto__', 'constructor'])('%s is only a name', async name => {
  const from = machineWith({ name, lvs: [lvText(name, linear('pv0', 0)), lvText('root', linear('pv0', 1))] })
  const mapped = `/dev/mapper/${name.replaceAll('-', '--')}-${name.replaceAll('-', '--')}`
  for (const asked of [`${name}/${name}`, mapped, `-S lv_name=${name}`])
    expect(await rows(`lvs -o lv_full_name,lv_dm_path ${asked}`, from)).toEqual([`${name}/${name}:${mapped}`])
  for (const line of READERS) assertClean(line, await run(line, { from }))
})

const twoVgs = (first, second) =>
  machineOf(
    [first, second].map((name, n) => {
      const text = vgText({ name, id: `vg${n}`, pvs: [`p${n}`], lvs: [lvText('root', linear('pv0', 0, n + 1))] })
      return pvImage({ id: `p${n}`, text })
    }),
  )

test('one LV name in two VGs is two LVs', async () => {
  const from = twoVgs('one', 'two')
  expect(await rows('lvs -o vg_name,seg_size_pe -S name=root', from)).toEqual(['one:1', 'two:2'])
  expect(await rows('lvs -o seg_size_pe two/root', from)).toEqual(['2'])
})

test('two VGs with one name are told apart by UUID', async () => {
  const from = twoVgs('vg', 'vg')
  expect(await run('lvs vg', { from })).toMatchObject({ status: 5, stdout: '' })
  expect(await rows(`lvs -o seg_size_pe -S vg_uuid=${uuidOf('vg1')}`, from)).toEqual(['2'])
})

test("a PV header whose size is not the device's changes no size in the VG", async () => {
  const pv = pvImage({ text: vgText({ lvs: [ROOT] }) })
  pv.writeUInt32LE(2 ** 30, 512 + 64)
  pv.writeUInt32LE(checksum(pv.subarray(532, 1024)), 528)
  expect(await rows('pvs -o vg_name,pv_size,dev_size --units s', machineOf([pv]))).toEqual(['vg:100S:4096S'])
})

test('sizes are exact up to 2^64 sectors', async () => {
  const most = 2 ** 32 - 1
  const text = vgText({ lvs: [lvText('root', linear('pv0', 0, most))] })
    .replace('extent_size = 1', `extent_size = ${most}`)
    .replace('pe_count = 100', `pe_count = ${most}`)
  const from = machineOf([pvImage({ text })])
  const bytes = BigInt(most) ** 2n * 512n
  expect(await rows('lvs -o lv_size,vg_size --units b', from)).toEqual([`${bytes}B:${bytes}B`])
  for (const line of READERS) assertClean(line, await run(line, { from }))
})

test('umask = 077 is octal', async () => {
  const from = machineOf([pvImage({ text: vgText() })], { 'etc/lvm/lvm.conf': 'global { umask = 077 }' })
  const file = join(folderOf(), 'saved')
  await run(`vgcfgbackup -f ${file} vg`, { from })
  expect(fs.statSync(file).mode & 0o777).toBe(0o600)
})

test('a report reads no more of a large archive than of a small one', async () => {
  const lookups = async (count: number, inMachine: boolean) => {
    const names = Array.from({ length: count }, (_, n) => `vg_${String(n).padStart(5, '0')}-1.vg`)
    const files = Object.fromEntries(names.map((name, seqno) => [`etc/lvm/archive/${name}`, vgText({ seqno })]))
    const from = inMachine ? machineOf([pvImage({ text: vgText() })], files) : join(folderOf(files), 'etc/lvm')
    const parsed = vi.spyOn(Section.prototype, 'sections')
    expect(await rows('vgs -o seqno', from)).toEqual([inMachine ? '1' : String(count - 1)])
    const { length } = parsed.mock.calls
    parsed.mockRestore()
    return length
  }
  for (const inMachine of [true, false]) expect(await lookups(500, inMachine)).toBe(await lookups(50, inMachine))
})

test('a report takes no lock, and leaves a stale copy as it is', async () => {
  const locks = folderOf()
  const disks = [1, 2].map(seqno => pvImage({ id: `p${seqno}`, text: vgText({ seqno, pvs: ['p1', 'p2'] }) }))
  const from = machineOf(disks, { 'etc/lvm/lvm.conf': `global { locking_dir = "${locks}" wait_for_locks = 1 }` })
  expect((await run('vgs', { from })).stderr).toContain('stale')
  expect(fs.readdirSync(locks)).toEqual([])
  expect(fs.readFileSync(join(from, 'dev/vda')).indexOf(disks[0])).toBe(0)
})
