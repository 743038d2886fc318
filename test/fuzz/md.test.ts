import fc from 'fast-check'
import { expect, test } from 'vitest'
import { mdMember } from '../../src/machine/containers/index.ts'
import { image } from '../support/images.ts'
import { resealMd } from '../support/reseal.ts'
import { mutate, mutationsOf, onlyFailure, strictSource } from './mutate.ts'
import { runs } from './runs.ts'

test.each(['0.90', '1.0', '1.2'])('a superblock of version %s gives a payload or a reason', async version => {
  const original = await image(`raid1-${version}.img`)
  const property = fc.asyncProperty(mutationsOf(original), async mutation => {
    const member = await mdMember(strictSource(mutate(original, mutation, resealMd)), 'fuzzed')
    if (member) expect(member.payload === undefined).toBe(member.problem !== undefined)
    await onlyFailure(async () => member?.payload?.read(Math.max(0, member.payload.size - 512), 512))
  })
  await fc.assert(property, { numRuns: runs })
})
