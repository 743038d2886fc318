import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { limits } from '../../../src/base/limits.ts'
import { bufferSource } from '../../../src/machine/containers/assemble.ts'
import { isPartitioned, readPartitions } from '../../../src/machine/partitions/partitions.ts'
import { gptDisk, sealGpt, writeBootRecord } from '../support/disks.ts'

const read = (disk: Buffer) => readPartitions(bufferSource(disk))

/** An extended partition at sector 10 with `count` logical ones, each a record and one sector. */
function chain(count: number, lastLink?: number): Buffer {
  const disk = writeBootRecord(Buffer.alloc((10 + 2 * count) * 512), 0, [
    [0x83, 2, 8],
    [5, 10, 2 * count],
  ])
  for (let index = 0; index < count; index++) {
    const link = index + 1 < count ? 2 * index + 2 : lastLink
    writeBootRecord(disk, (10 + 2 * index) * 512, [[0x8e, 1, 1], link === undefined ? [0, 0, 0] : [5, link, 2]])
  }
  return disk
}

describe('MBR', () => {
  it('numbers logical partitions from 5', async () => {
    expect(await read(chain(2))).toEqual({
      faults: [],
      partitions: [
        { number: 1, start: 1024, size: 4096 },
        { number: 5, start: 11 * 512, size: 512 },
        { number: 6, start: 13 * 512, size: 512 },
      ],
    })
  })

  it.each([
    ['runs in a circle', chain(2, 0), 3],
    ['ends before', chain(2, 1000), 3],
    ['is damaged', chain(2, 1), 3],
    ['more than', chain(limits.logicalPartitions + 1), limits.logicalPartitions + 1],
  ])('keeps what comes before a chain that %s', async (fault, disk, count) => {
    const table = await read(disk)
    expect(table.faults).toEqual([expect.stringContaining(fault)])
    expect(table.partitions).toHaveLength(count)
  })

  it('gives no number to leftovers in the record of a logical partition', async () => {
    const disk = chain(2).fill(0x41, 10 * 512 + 478, 10 * 512 + 494)
    expect(await read(disk)).toEqual(await read(chain(2)))
  })

  it('takes a third slot for real only within the stretch that its link gives', async () => {
    const withThird = (first: number) =>
      writeBootRecord(chain(4), 12 * 512, [
        [0x8e, 1, 1],
        [5, 4, 2],
        [0x83, first, 1],
      ])
    expect(await read(withThird(3))).toEqual(await read(chain(4)))
    expect((await read(withThird(1))).partitions).toHaveLength(6)
  })

  it('is not fooled by an empty table or by boot code', async () => {
    expect(await read(writeBootRecord(Buffer.alloc(1024), 0, []))).toBeUndefined()
    expect(await read(chain(1).fill(0x41, 446, 447))).toBeUndefined()
  })
})

describe.each([512, 4096])('GPT with %i-byte sectors', sector => {
  const partitions = [{ number: 2, start: 10 * sector, size: 10 * sector }]

  it('numbers partitions by their slot', async () => {
    expect(await read(gptDisk(sector))).toEqual({ partitions, faults: [] })
  })

  it.each([
    ['signature', sector],
    ['header', sector + 72],
    ['entry', 2 * sector + 160],
  ])('falls back on the backup after damage to the %s', async (_, at) => {
    const table = await read(gptDisk(sector).fill(1, at, at + 1))
    expect(table).toEqual({ partitions, faults: [expect.stringContaining('the backup table is used')] })
  })

  it('refuses a header that was written for another place', async () => {
    const disk = gptDisk(sector).fill(7, sector + 24, sector + 25)
    sealGpt(disk, sector, 2 * sector)
    expect(await read(disk)).toEqual({ partitions, faults: [expect.stringContaining('written for sector 7')] })
  })

  it.each([
    [sector, []],
    [sector + 1, [expect.stringContaining(`a header of ${sector + 1} bytes`)]],
  ])('lets a header fill its sector and no more: %i bytes', async (bytes, faults) => {
    const disk = gptDisk(sector)
    disk.writeUInt32LE(bytes, sector + 12)
    sealGpt(disk, sector, 2 * sector)
    expect(await read(disk)).toEqual({ partitions, faults })
  })

  it('trusts neither of two damaged copies', async () => {
    const disk = gptDisk(sector)
    disk[2 * sector + 160] = disk[62 * sector + 160] = 1
    expect(await read(disk)).toEqual({ partitions: [], faults: [expect.stringContaining('wrong checksum')] })
  })

  it('ignores a backup left behind on a wiped disk', async () => {
    expect(await read(gptDisk(sector).fill(0, 0, 2 * sector))).toBeUndefined()
  })
})

it.each([
  ['a GPT', true, gptDisk()],
  ['an empty extended partition', true, writeBootRecord(Buffer.alloc(8192), 0, [[5, 2, 8]])],
  [
    'two damaged copies of a GPT',
    true,
    gptDisk()
      .fill(1, 1100, 1101)
      .fill(0, 63 * 512),
  ],
  ['a GPT whose first header is overwritten', false, gptDisk().fill(0, 512, 1024)],
  ['a GPT behind an emptied boot record', false, gptDisk().fill(0, 446, 510)],
])('a disk with %s is partitioned for lvm2: %s', async (_, expected, disk) => {
  expect(await isPartitioned(bufferSource(disk))).toBe(expected)
})

it('gives only sane partitions for mutated and cut tables', async () => {
  const place = fc.oneof(...[446, 512, 576, 1152, 5566].map(min => fc.integer({ min, max: min + 63 })))
  const edits = fc.array(fc.tuple(place, fc.nat(255)), { maxLength: 8 })
  const property = fc.asyncProperty(fc.boolean(), edits, fc.nat(40_000), async (isGpt, changes, size) => {
    const disk = isGpt ? gptDisk() : chain(3)
    for (const [at, byte] of changes) disk[at] = byte
    if (isGpt) sealGpt(disk, 512, 1024)
    for (const partition of (await read(disk.subarray(0, size)))?.partitions ?? []) {
      expect(partition.size > 0 && Number.isSafeInteger(partition.start + partition.size)).toBe(true)
    }
  })
  await fc.assert(property, { numRuns: 1000 })
})
