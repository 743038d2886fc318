import { expect, it, vi } from 'vitest'
import { folderTree } from '../../../src/machine/files/folder.ts'
import { liveMapper } from '../../../src/machine/host/live-mapper.ts'
import { Disks } from '../../../src/machine/io/disks.ts'
import { folderWith } from '../support/disks.ts'

const sysfs = (files: Record<string, string>) => folderTree(folderWith(files), new Disks())
const ONE_LV = {
  'sys/block/dm-3/dev': '253:3\n',
  'sys/block/dm-3/dm/name': 'vg-lv\n',
  'sys/block/dm-3/dm/uuid': 'LVM-x\n',
  'sys/block/dm-3/dm/suspended': '1\n',
  'sys/block/dm-3/queue/read_ahead_kb': '128\n',
}

it('runs each report once, when it is first needed', () => {
  const dmsetup = vi.fn(([report]) => (report === 'info' ? 'vg-lv 253 3 L--w 1 1 0 LVM-x' : 'vg-lv: 0 8 linear'))
  const mapper = liveMapper(sysfs(ONE_LV), dmsetup)
  expect(dmsetup).not.toHaveBeenCalled()
  mapper.all()[0].status()
  expect(mapper.byUuid('LVM-x').status()).toMatchObject([{ target: 'linear' }])
  mapper.all()[0].statistics()
  expect(dmsetup.mock.calls.flat()).toEqual([
    ['info', '-c'],
    ['status', '--noflush'],
    ['message', '-j', '253', '-m', '3', '0', 'stats'],
  ])
})

it('runs nothing where nothing is mapped', () => {
  const dmsetup = vi.fn()
  expect(liveMapper(sysfs({ 'sys/block/sda/dev': '8:0' }), dmsetup).all()).toEqual([])
  expect(dmsetup).not.toHaveBeenCalled()
})

it('asks sysfs when dmsetup refuses', () => {
  const device = liveMapper(sysfs(ONE_LV), () => undefined).byUuid('LVM-x')
  expect(device).toMatchObject({ name: 'vg-lv', minor: 3, suspended: true, openCount: undefined })
  expect([device.readAheadSectors(), device.status()]).toEqual([256, []])
})

it('asks for the version only of a driver that is loaded', () => {
  const dmsetup = () => 'Library version:   1.02.185 (2022-05-18)\nDriver version:    4.47.0\n'
  expect(liveMapper(sysfs({ 'sys/class/misc/device-mapper/dev': '10:236' }), dmsetup).driverVersion()).toBe('4.47.0')
  expect(liveMapper(sysfs({ 'sys/block/sda/dev': '8:0' }), dmsetup).driverVersion()).toBeUndefined()
})
