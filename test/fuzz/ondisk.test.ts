import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Failure } from '../../src/base/failure.ts'
import { readExceptionStore } from '../../src/ondisk/exception-store.ts'
import { BLOCK_BYTES, blockChecksum } from '../../src/ondisk/persistent-data/blocks.ts'
import { readThinMetadata } from '../../src/ondisk/thin-metadata.ts'
import { attempt } from '../../src/ondisk/volume/sources.ts'
import { volumesIn } from '../support/volumes.ts'
import { mutate, mutationsOf, strictSource } from './mutate.ts'
import { runs } from './runs.ts'

const lvOf = async (machine, name) => (await (await volumesIn(`machines/${machine}.tar.xz`, '/dev'))())(name)
const pool = await (await lvOf('thin', 'tiny_tmeta')).read(0, 64 * BLOCK_BYTES)
const store = await (await lvOf('snapshot', 'before')).read(0, 270 * 4096)

const blocksOf = bytes =>
  Array.from({ length: bytes.length / BLOCK_BYTES }, (_, n) => bytes.subarray(n * BLOCK_BYTES, (n + 1) * BLOCK_BYTES))
const salts = blocksOf(pool).map(block => blockChecksum(block, block.readUInt32LE()))

function reseal(bytes) {
  for (const [n, block] of blocksOf(bytes).entries()) block.writeUInt32LE(blockChecksum(block, salts[n]))
}

test('changed thin metadata gives possible figures, or a Failure', async () => {
  let understood = 0
  const property = fc.asyncProperty(mutationsOf(pool), async mutation => {
    const read = await attempt(readThinMetadata(strictSource(mutate(pool, mutation, reseal))))
    if (!read || read instanceof Failure) return
    understood++
    expect(read.data.used).toBeLessThanOrEqual(read.data.blocks)
    for (const chunks of read.mappedChunks.values()) expect(chunks).toBeLessThanOrEqual(read.data.used)
  })
  await fc.assert(property, { numRuns: runs })
  expect(understood).toBeGreaterThan(0)
})

test('a btree that leads back to its root is refused', async () => {
  const bytes = Buffer.from(pool)
  const root = bytes.readBigUInt64LE(328)
  const node = blocksOf(bytes)[Number(root)]
  node.writeUInt32LE(1, 4)
  node.writeUInt32LE(8, 24)
  node.writeBigUInt64LE(root, 32 + 8 * node.readUInt32LE(20))
  reseal(bytes)
  await expect(readThinMetadata(strictSource(bytes))).rejects.toThrow(/leads to block \d+ twice/)
})

test('a changed snapshot store is never more than full', async () => {
  const isData = sector => !sector.includes(0)
  const property = fc.asyncProperty(mutationsOf(store, isData), async mutation => {
    const bytes = mutate(store, { ...mutation, keep: mutation.keep - (mutation.keep % 512) })
    const read = await attempt(readExceptionStore(strictSource(bytes)))
    if (!(read instanceof Failure) && read.sectors) expect(read.sectors.part).toBeLessThanOrEqual(read.sectors.whole)
  })
  expect((await readExceptionStore(strictSource(store))).sectors.part).toBe(2072n)
  await fc.assert(property, { numRuns: runs })
})
