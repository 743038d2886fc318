import { writeFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, it, onTestFinished, vi } from 'vitest'
import { withCachedHead } from '../../../src/machine/block-source.ts'
import { Disks } from '../../../src/machine/io/disks.ts'
import { LANE_COUNT, Lanes } from '../../../src/machine/io/lanes.ts'
import { folderWith } from '../support/disks.ts'

const bytes = Buffer.from(Uint32Array.from({ length: 100_001 }, (_, index) => index).buffer)
const image = () => `${folderWith({ image: bytes })}/image`

it.each([
  ['fast', 0],
  ['slow', 0.02],
])('reads any ranges of a %s disk, many at once', async (_, secondsPerRead) => {
  let now = 0
  const clock = vi.spyOn(process, 'uptime').mockImplementation(() => (now += secondsPerRead))
  onTestFinished(() => clock.mockRestore())
  const source = new Disks().image(image(), bytes.length)
  const ranges = fc.sample(fc.tuple(fc.nat(bytes.length + 5000), fc.nat(bytes.length)), 200)
  const parts = await Promise.all(ranges.map(([offset, length]) => source.read(offset, length)))
  expect(ranges.filter(([offset, length], at) => !parts[at].equals(bytes.subarray(offset, offset + length)))).toEqual(
    [],
  )
  // Only a read in place is timed.
  expect(clock.mock.calls.length < 10).toBe(secondsPerRead > 0)
})

it.each([0, 1, 2, 9])('loses no byte of a long read if the disk turns slow after %i pieces', async fastPieces => {
  const long = Buffer.from(Uint32Array.from({ length: 1_000_001 }, (_, index) => index).buffer)
  const path = `${folderWith({ long })}/long`
  let [now, calls] = [0, 0]
  const clock = vi.spyOn(process, 'uptime').mockImplementation(() => (now += calls++ < 2 * fastPieces ? 0 : 0.02))
  onTestFinished(() => clock.mockRestore())
  const read = await new Disks().image(path, long.length).read(5, long.length)
  calls = 0
  const lent = []
  await new Disks().image(path, long.length).lend(5, long.length, piece => lent.push(Buffer.from(piece)))
  expect([read, Buffer.concat(lent)].map(all => all.equals(long.subarray(5)))).toEqual([true, true])
})

it('gives no more than a shrunken file still holds', async () => {
  const read = await new Disks().image(image(), 2 * bytes.length).read(10, bytes.length + 200_000)
  expect(read.equals(bytes.subarray(10))).toBe(true)
})

it('names what it cannot read', async () => {
  const path = `${folderWith({})}/gone`
  await expect(new Disks().image(path, 512).read(0, 1)).rejects.toThrow(`Cannot read ${path}: no such file`)
})

it('sees fresh bytes once told to forget', async () => {
  const path = image()
  const source = withCachedHead(new Disks().image(path, bytes.length))
  await source.read(0, 512)
  writeFileSync(path, 'new')
  expect(await source.read(0, 3)).toEqual(Buffer.alloc(3))
  source.forget()
  expect(String(await source.read(0, 3))).toBe('new')
})

it('bounds the reads under way, and never gives up its last lane', () => {
  const lanes = new Lanes()
  expect(Array.from({ length: 100 }, () => lanes.takeIdle()).filter(Boolean)).toHaveLength(LANE_COUNT)
  expect(Array.from({ length: 100 }, () => lanes.retire()).filter(Boolean)).toHaveLength(LANE_COUNT - 1)
})
