import { symlinkSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { describe, expect, it } from 'vitest'
import { deviceFilters } from '../../src/machine/device-filters.ts'
import { relatedOpener } from '../../src/machine/images/open-file.ts'
import { withoutOlderMirrors } from '../../src/machine/images/volumes.ts'
import { Disks } from '../../src/machine/io/disks.ts'
import { openMachine } from '../../src/machine/open.ts'
import { settingsOf } from '../support/settings.ts'
import { devicesOf, folderWith, KIB, pv, writeBootRecord } from './support/disks.ts'

const BACKUP = '# Generated\ncontents = "Text Format Volume Group"\nversion = 1\nvg {\n\tid = "x"\n\tseqno = 1\n}\n'
const open = (...from: string[]) => openMachine({ from, env: {} })
const luks = () => Buffer.alloc(8 * KIB).fill('LUKS\xba\xbe\0\x02', 0, 8, 'latin1')

function partitioned(parts: Buffer[], sector = 512): Buffer {
  const count = (8 * KIB) / sector
  const slots = parts.map((_, index) => [0x8e, (index + 1) * count, count])
  return Buffer.concat([writeBootRecord(Buffer.alloc(8 * KIB), 0, slots), ...parts])
}

it.each([
  ['empty', 'it is empty'],
  ['missing', 'no such file or directory'],
  ['folder', 'no captured machine'],
])('refuses a source that is %s', async (name, reason) => {
  const root = folderWith({ empty: '', 'folder/notes': 'hello' })
  await expect(open(`${root}/${name}`)).rejects.toThrow(new RegExp(`^Cannot read .*/${name}: .*${reason}.*\\.$`))
})

it('refuses what cannot seek', async () => {
  await expect(open('/dev/null')).rejects.toThrow('pipe, socket or character device')
})

describe('images', () => {
  it.each([512, 4096])('names partitions of %i-byte sectors after the image, and ignores filters', async sector => {
    const path = `${folderWith({ disk: partitioned([Buffer.alloc(8 * KIB), pv(8 * KIB)], sector) })}/disk`
    const { names, find } = await devicesOf([path, path], 'devices/filter = "r|.*|"')
    expect(names).toEqual([`${path}:p1`, `${path}:p2`])
    expect(String(await find(`${path}:p2`).source.read(512, 8))).toBe('LABELONE')
    expect(find(path).excluded).toContain('partitioned')
    expect((await devicesOf(path, '', { devices: [`${path}:p2`] })).names).toEqual([`${path}:p2`])
  })

  it('offers a partition that is cut off', async () => {
    const root = folderWith({ disk: partitioned([pv(8 * KIB)]).subarray(0, 10 * KIB) })
    const [{ source }] = (await devicesOf(`${root}/disk`)).usable
    expect([source.size, (await source.read(0, 8 * KIB)).length]).toEqual([8 * KIB, 2 * KIB])
  })

  it('warns of LUKS beside a PV, and fails on LUKS alone', async () => {
    const root = folderWith({ both: partitioned([luks(), pv(8 * KIB)]), alone: luks() })
    expect((await devicesOf(`${root}/both`)).warnings).toEqual([expect.stringContaining('both:p1 is encrypted')])
    await expect(devicesOf(`${root}/alone`)).rejects.toThrow('LUKS2')
  })

  it('sees an image change between scans', async () => {
    const path = `${folderWith({ disk: pv(8 * KIB) })}/disk`
    const machine = await open(path)
    const scan = async () => (await machine.devices(deviceFilters(settingsOf()))).usable[0].name
    expect(await scan()).toBe(path)
    writeFileSync(path, partitioned([pv(8 * KIB)]))
    expect(await scan()).toBe(`${path}:p1`)
  })

  it('keeps the most recent member of each mirror', () => {
    const volumes = [1n, 2n, 2n].map(events => ({ mirror: { array: 'a', events } }))
    expect(withoutOlderMirrors(volumes).map(volume => volumes.indexOf(volume))).toEqual([1])
  })

  it('follows related files only within the folder, unless allowed', async () => {
    const root = folderWith({ 'vm/top': 'x', 'vm/base': 'x', secret: 'x' })
    symlinkSync('../secret', `${root}/vm/link`)
    const follow = (name: string, allow = false) =>
      relatedOpener(`${root}/vm/top`, new Disks(), allow)(name, `${root}/vm/top`)
    for (const name of ['base', '/old/home/base', 'C:\\vms\\base'])
      expect((await follow(name)).name).toMatch(/vm\/base$/)
    for (const name of ['../secret', 'link', `${root}/secret`]) {
      await expect(follow(name)).rejects.toThrow('--allow-outside-files')
      expect((await follow(name, true)).name).toMatch(/secret$/)
    }
    await expect(follow('gone')).rejects.toThrow('does not exist')
  })
})

describe('texts', () => {
  it.each([
    ['UTF-16 with CRLF', Buffer.from(`\ufeff${BACKUP.replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['trailing NULs', `${BACKUP}\0\0\0`],
    ['gzip', gzipSync(BACKUP)],
  ])('reads a backup in %s', async (_, file) => {
    const path = `${folderWith({ file })}/file`
    expect((await open(path)).metadataTexts()).toEqual([{ name: path, text: BACKUP }])
  })

  it('does not take a disk for the text in it', async () => {
    const disk = pv().fill(BACKUP, 4608, 4608 + BACKUP.length)
    expect((await open(`${folderWith({ disk })}/disk`)).metadataTexts()).toEqual([])
  })

  it('reads old archives only when all are asked for', async () => {
    const archives = Array.from({ length: 40 }, (_, index) => [`vg_${99_980 + index}-1.vg`, BACKUP])
    const machine = await open(folderWith({ ...Object.fromEntries(archives), notes: 'hello', disk: pv() }))
    expect(machine.textFiles()).toHaveLength(40)
    expect(machine.metadataTexts()).toHaveLength(16)
    expect(machine.metadataTexts().at(-1).name).toMatch(/vg_100019-1.vg$/)
  })
})

describe('captures', () => {
  const sosreport = () =>
    folderWith({
      'sos/etc/lvm/backup/vg': BACKUP,
      'sos/etc/lvm/archive/old_00001-1.vg': BACKUP,
      'sos/dev/sda': '',
      'sos/proc/partitions': '8 0 4096 sda\n',
      'sos/sos_commands/general/hostname': 'web1\n',
      'sos/sos_commands/devicemapper/dmsetup_info_-c': 'vg-lv 253 0 L--w 1 1 0 LVM-x\n',
      'sos/sos_commands/devicemapper/dmsetup_status_--noflush': 'vg-lv: 0 8 linear\n',
    })

  it('joins the backups and the saved state of a sosreport', async () => {
    const root = sosreport()
    const machine = await open(root)
    expect([machine.hostname, machine.metadataTexts().length]).toEqual(['web1', 1])
    expect(machine.mapper.byUuid('LVM-x').status()).toHaveLength(1)
    await expect(open(root, `${root}/sos/etc/lvm/backup/vg`)).rejects.toThrow('the only --from')
  })

  it('reads a packed machine with its disks', async () => {
    const { names } = await devicesOf(fileURLToPath(new URL('../fixtures/machines/degraded.tar.xz', import.meta.url)))
    expect(names).toContain('/dev/vda')
  })

  it('keeps links inside', async () => {
    const outer = folderWith({ secret: 'outside', 'root/secret': 'inside', 'root/etc/lvm/lvm.conf': '' })
    const links = { up: '../../../secret', rooted: '/secret', real: `${outer}/secret`, loop: 'loop' }
    for (const [name, target] of Object.entries(links)) symlinkSync(target, `${outer}/root/etc/lvm/${name}`)
    const { files } = await open(`${outer}/root`)
    const contents = Object.keys(links).map(name => files.read(`/etc/lvm/${name}`)?.toString())
    expect(contents).toEqual(['inside', 'inside', undefined, undefined])
  })
})
