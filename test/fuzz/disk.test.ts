import { crc32 } from 'node:zlib'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readPartitions } from '../../src/machine/partitions/partitions.ts'
import { checksum } from '../../src/metadata/disk/checksum.ts'
import { gptDisk, writeBootRecord } from '../machine/support/disks.ts'
import { imageFile } from '../support/files.ts'
import { AREA, linear, lvText, pvImage, vgText } from '../support/metadata.ts'
import { run } from '../support/run.ts'
import { assertClean } from '../support/verdict.ts'
import { mutate, mutationsOf, strictSource } from './mutate.ts'
import { runs } from './runs.ts'

const TEXT = vgText({ lvs: [lvText('root', linear('pv0', 0, 4))] })
const PV = pvImage({ text: TEXT, textOffset: AREA.size - 512 })
const COMMANDS = [
  'pvs -a -o pv_all,label_all,vg_all --reportformat json',
  'pvdisplay -m',
  'history',
  'pvck {}',
  ...['headers', 'metadata', 'metadata_all', 'metadata_search'].map(what => `pvck --dump ${what} {}`),
]

function resealPv(image: Buffer): void {
  const label = image.subarray(512, 1024)
  label.writeUInt32LE(checksum(label.subarray(20)), 16)
  const area = image.subarray(AREA.start, AREA.start + AREA.size)
  const [offset, size] = [area.readUInt32LE(40), area.readUInt32LE(48)]
  area.writeUInt32LE(checksum(Buffer.concat([area.subarray(offset), area.subarray(512)]).subarray(0, size)), 56)
  area.writeUInt32LE(checksum(area.subarray(4, 512)), 0)
}

test.each([
  ['label', sector => !sector.includes('LABELONE')],
  ['ring', sector => sector.includes('LABELONE')],
])('a changed %s with good checksums ends cleanly', async (_, isSpared) => {
  const property = fc.asyncProperty(mutationsOf(PV, isSpared), fc.constantFrom(...COMMANDS), async (mutation, line) => {
    const from = imageFile('fuzzed-pv', mutate(PV, mutation, resealPv))
    assertClean(line, await run(line.replace('{}', from), { from, env: { LVMLENS_DEBUG: '1' } }))
  })
  await fc.assert(property, { numRuns: runs })
})

function mbrDisk(): Buffer {
  const disk = writeBootRecord(Buffer.alloc(16_384), 0, [
    [0x83, 1, 3],
    [0x05, 4, 28],
  ])
  writeBootRecord(disk, 4 * 512, [
    [0x8e, 1, 3],
    [0x05, 4, 8],
  ])
  return writeBootRecord(disk, 8 * 512, [[0x8e, 1, 7]])
}

function resealGpt(disk: Buffer): void {
  const header = disk.subarray(512, 1024)
  const entries = disk.subarray(header.readUInt32LE(72) * 512)
  header.writeUInt32LE(crc32(entries.subarray(0, header.readUInt32LE(80) * header.readUInt32LE(84))), 88)
  header.writeUInt32LE(crc32(header.fill(0, 16, 20).subarray(0, header.readUInt32LE(12))), 16)
}

test.each([
  ['MBR', mbrDisk(), undefined, 3],
  ['GPT', gptDisk(), resealGpt, 1],
])('a changed %s gives partitions at exact positions', async (_, disk, reseal, count) => {
  expect((await readPartitions(strictSource(disk))).partitions).toHaveLength(count)
  const property = fc.asyncProperty(mutationsOf(disk), async mutation => {
    const table = await readPartitions(strictSource(mutate(disk, mutation, reseal)))
    for (const { start, size } of table?.partitions ?? [])
      expect(size > 0 && Number.isSafeInteger(start + size)).toBe(true)
  })
  await fc.assert(property, { numRuns: runs * 2 })
})
