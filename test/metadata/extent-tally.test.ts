import fc from 'fast-check'
import { expect, test } from 'vitest'
import { ExtentTally } from '../../src/metadata/model/extent-tally.ts'

test('the tally agrees with marking each extent', () => {
  const run = fc.tuple(fc.nat(60), fc.integer({ min: 1, max: 12 }))
  fc.assert(
    fc.property(fc.array(run, { minLength: 1, maxLength: 8 }), runs => {
      const tally = new ExtentTally()
      for (const [start, count] of runs) tally.add('pv', start, count)
      const extents = runs.flatMap(([start, count]) => Array.from({ length: count }, (_, n) => start + n))
      const allocated = new Set(extents).size
      expect(tally.total().get('pv')).toEqual({ allocated, overlaps: allocated < extents.length })
    }),
  )
})
