import { writeFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { devicesOf, folderWith, KIB, pv } from '../support/disks.ts'

/** Each mapped device is two stripes on the next, and the last lies on the disk. */
function tower(height: number) {
  const each = (line: (minor: number) => string) => Array.from({ length: height }, (_, minor) => line(minor)).join('\n')
  const below = (minor: number) => (minor + 1 < height ? `253:${minor + 1} 0` : '8:0 0')
  return {
    'dev/sda': pv(256 * KIB),
    'proc/devices': 'Block devices:\n  8 sd\n253 device-mapper\n',
    'proc/partitions': `8 0 4096 sda\n8 1 2048 sda1\n${each(minor => `253 ${minor} 4096 dm-${minor}`)}`,
    'sos_commands/devicemapper/dmsetup_info_-c': each(minor => `m${minor} 253 ${minor} L--w 0 1 0 X${minor}`),
    'sos_commands/devicemapper/dmsetup_table': each(
      minor => `m${minor}: 0 8192 striped 2 64 ${below(minor)} ${below(minor)}`,
    ),
    'etc/lvm/devices/system.devices': 'IDTYPE=devname IDNAME=/dev/dm-0 PVID=x\nIDTYPE=crypt_uuid IDNAME=X1 PART=0\n',
  }
}

it('follows tables that share what is below them', async () => {
  expect((await devicesOf(folderWith(tower(32)))).names).toHaveLength(33)
})

it('refuses a stack past the limit', async () => {
  expect((await devicesOf(folderWith(tower(200)))).warnings.join()).toContain('devices are stacked')
})

it('offers only readable devices, whatever words of a capture are changed', async () => {
  const { 'dev/sda': disk, ...texts } = tower(3)
  const root = folderWith({ 'dev/sda': disk, ...texts })
  const word = fc.constantFrom(
    '',
    '0',
    '1',
    '-1',
    '0.5',
    '9'.repeat(13),
    '9'.repeat(20),
    '253:0',
    '../x',
    '\0',
    '\n',
    'linear',
  )
  const edits = fc.array(fc.tuple(fc.constantFrom(...Object.keys(texts)), fc.nat(40), word), { maxLength: 5 })
  const property = fc.asyncProperty(edits, fc.nat(1), async (changes, useFile) => {
    for (const [path, text] of Object.entries(texts)) {
      const words = text.split(' ')
      for (const [where, at, other] of changes) if (where === path) words[at % words.length] = other
      writeFileSync(`${root}/${path}`, words.join(' '))
    }
    const { usable } = await devicesOf(root, `devices { use_devicesfile = ${useFile} md_component_checks = "full" }`)
    for (const { source } of usable) expect((await source.read(0, 512)).length).toBe(Math.min(512, source.size))
  })
  await fc.assert(property, { numRuns: 100 })
})
