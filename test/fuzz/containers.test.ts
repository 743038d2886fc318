import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { test } from 'vitest'
import { openContainer } from '../../src/machine/containers/index.ts'
import { differencingVhd } from '../support/differencing-vhd.ts'
import { image } from '../support/images.ts'
import { resealVhd, resealVhdx } from '../support/reseal.ts'
import { mutate, mutationsOf, onlyFailure, probe, strictSource } from './mutate.ts'
import { runs } from './runs.ts'

const isPayload = (sector: Buffer) => /^(head|half|tail) \d/.test(sector.toString('latin1', 0, 6))

async function fuzz(original: Buffer, reseal?: (bytes: Buffer) => void) {
  const related = new Map<string, Buffer>()
  const openRelated = async (name: string) => {
    if (!related.has(name)) related.set(name, await image(name))
    return { name, source: strictSource(related.get(name)) }
  }
  const property = fc.asyncProperty(mutationsOf(original, isPayload), mutation =>
    onlyFailure(async () => {
      const source = strictSource(mutate(original, mutation, reseal))
      await probe(await openContainer(source, { name: 'fuzzed', openRelated }))
    }),
  )
  await fc.assert(property, { numRuns: runs })
}

test.each([
  ...['v2', 'zlib', 'zstd', 'external', 'on-qcow2'].map(name => [`${name}.qcow2`]),
  ...['stream', 'child', 'flat', 'split-child'].map(name => [`${name}.vmdk`]),
  ['fixed.vhd', resealVhd],
  ['dynamic.vhdx', resealVhdx],
  ['dynamic.vdi'],
])('%s', async (name, reseal) => fuzz(await image(name), reseal))

test('a differencing VHD', async () => {
  await fuzz(differencingVhd(await image('dynamic.vhd'), { header: 'x', locator: 'dynamic.vhd' }), resealVhd)
})

test('gzip', async () => fuzz(gzipSync(await image('zlib.qcow2'))))
