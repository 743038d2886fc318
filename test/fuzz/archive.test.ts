import { readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import fc from 'fast-check'
import { test } from 'vitest'
import { openArchive } from '../../src/machine/archive/index.ts'
import { fixture } from '../support/images.ts'
import { resealTar } from '../support/reseal.ts'
import { mutate, mutationsOf, onlyFailure, probe, strictSource } from './mutate.ts'
import { runs } from './runs.ts'

async function walk(archive, path: string, depth: number) {
  await onlyFailure(() => archive.read(path))
  const file = archive.open(path)
  if (file) await probe(file)
  if (depth > 0) for (const name of archive.list(path)) await walk(archive, `${path}/${name}`, depth - 1)
}

async function fuzz(original: Buffer, reseal?: (bytes: Buffer) => void) {
  const mutations = mutationsOf(original, sector => sector.toString('latin1', 0, 4) === 'run ')
  const property = fc.asyncProperty(mutations, mutation =>
    onlyFailure(async () => {
      const archive = await openArchive(strictSource(mutate(original, mutation, reseal)), 'fuzzed')
      if (archive) await walk(archive, '', 3)
    }),
  )
  await fc.assert(property, { numRuns: runs })
}

test.each(['ustar', 'gnu', 'pax-0.0', 'pax-0.1', 'pax-1.0'])('%s', dialect =>
  fuzz(gunzipSync(fixture(`${dialect}.tar.gz`)), resealTar),
)

test('gzip', () => fuzz(fixture('gnu.tar.gz')))

test('xz', () => fuzz(readFileSync(new URL('../fixtures/machines/vdo.tar.xz', import.meta.url))))
