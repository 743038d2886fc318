import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { folderOnDisk, scratchFolder } from '../../src/boot/folder.ts'
import { OnlineFiles } from '../../src/boot/online.ts'
import { formatUuid } from '../../src/metadata/uuid.ts'
import { tempFolder } from '../lvmetad/support.ts'

const pv = (letter, minor, vgName) => ({
  id: formatUuid(letter.repeat(32)),
  number: { major: 8, minor },
  device: `/dev/sd${letter}`,
  vgName,
})
const [a, b] = [pv('a', 0, 'vg'), pv('b', 16, undefined)]

function bothOnline() {
  const root = tempFolder()
  const online = new OnlineFiles(folderOnDisk(root))
  for (const each of [a, b]) online.add(each)
  online.publish({ vgName: 'vg', pvIds: [a.id, b.id] })
  expect(online.claim('vg')).toBe(true)
  return { root, online }
}

const contents = root =>
  Object.fromEntries(
    readdirSync(root, { recursive: true })
      .filter(path => path.includes('/'))
      .map(path => [path, readFileSync(join(root, path), 'utf8')]),
  )

test("the files are lvm2's", () => {
  expect(contents(bothOnline().root)).toEqual({
    [`pvs_online/${'a'.repeat(32)}`]: '8:0\nvg:vg\ndev:/dev/sda\n',
    [`pvs_online/${'b'.repeat(32)}`]: '8:16\ndev:/dev/sdb\n',
    'pvs_lookup/vg': `${'a'.repeat(32)}\n${'b'.repeat(32)}\n`,
    'vgs_online/vg': '',
  })
})

test('a VG can be claimed again once it has lost a PV, even one without metadata', () => {
  const { root, online } = bothOnline()
  expect(online.claim('vg')).toBe(false)
  online.removeDevice(b.number)
  expect(online.membershipsOf(b.id).map(({ vgName }) => vgName)).toEqual(['vg'])
  expect(online.claim('vg')).toBe(true)
  online.removeDevice(a.number)
  expect(contents(root)).toEqual({})
})

test('a PV may be announced again, but not from another device', () => {
  const { online } = bothOnline()
  online.add(a)
  expect(() => online.add(pv('a', 32, 'vg'))).toThrow('is a duplicate: device 8:0')
})

test.each(['../escape', '..', "x'; reboot; '", 'a\nb', '-rf'])('the name %j from a disk makes no file', name => {
  const root = tempFolder()
  const online = new OnlineFiles(folderOnDisk(root))
  expect(() => online.claim(name)).toThrow('not a valid name')
  expect(() => online.add({ ...a, vgName: name })).toThrow('not a valid name')
  expect(() => online.add({ ...a, id: name })).toThrow('not a valid UUID')
  expect(readdirSync(root)).toEqual([])
})

test("lvm2's hints are marked as out of date, where it keeps any", () => {
  const { root, online } = bothOnline()
  online.outdateHints()
  expect(readdirSync(root)).not.toContain('newhints')
  writeFileSync(join(root, 'hints'), '')
  online.outdateHints()
  expect(readdirSync(root)).toContain('newhints')
})

test('a scratch folder sees the files beneath it and changes none', () => {
  const { root } = bothOnline()
  const before = contents(root)
  const trial = new OnlineFiles(scratchFolder(folderOnDisk(root)))
  expect(trial.claim('vg')).toBe(false)
  trial.clear()
  expect([trial.has(a.id), trial.claim('vg')]).toEqual([false, true])
  expect(contents(root)).toEqual(before)
})
