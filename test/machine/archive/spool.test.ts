import { expect, test } from 'vitest'
import { flowingStream } from '../../../src/machine/archive/byte-stream.ts'
import { Spool } from '../../../src/machine/archive/spool.ts'

const MIB = 2 ** 20

/** Records a stream whose every MiB is filled with one byte, and counts the passes over it. */
async function record(mebibytes: number, byteOf: (index: number) => number) {
  const fills = new Map<number, Buffer>()
  async function* pieces() {
    counter.passes++
    for (let index = 0; index < mebibytes; index++) {
      const byte = byteOf(index)
      if (!fills.has(byte)) fills.set(byte, Buffer.alloc(MIB, byte))
      yield fills.get(byte)
    }
  }
  const counter = { passes: 0 }
  const reopen = () => flowingStream(pieces())
  return { counter, disk: await new Spool(reopen).record(reopen(), Number.POSITIVE_INFINITY) }
}

test('a large, sparse disk takes one pass', async () => {
  const { disk, counter } = await record(5000, index => (index % 1000 === 999 ? 7 : 0))
  expect(disk.size).toBe(5000 * MIB)
  expect([...(await disk.read(3999 * MIB - 1, 2))]).toEqual([0, 7])
  expect(counter.passes).toBe(1)
})

test('of a full disk only the two ends are held; one more pass serves the reads near any other place', async () => {
  const { disk, counter } = await record(400, index => 1 + (index % 5))
  const around = async (index: number) => [...(await disk.read(index * MIB - 1, 2))]
  expect([await around(1), await around(399), counter.passes]).toEqual([[1, 2], [4, 5], 1])
  expect([...(await Promise.all([around(200), around(202)])), counter.passes]).toEqual([[5, 1], [2, 3], 2])
})
