import fc from 'fast-check'
import { expect, test } from 'vitest'
import { fill, wrap, wrapCell } from '../../src/base/wrap.ts'

test('pieces and words stay whole', () => {
  expect(fill(['[-a b]', '[-c d]', '[-e]'], 11)).toEqual(['[-a b]', '[-c d] [-e]'])
  expect(wrap('one seventeen to be', 7, '  ')).toEqual(['one', '  seventeen', '  to be'])
})

test('a cell keeps every letter within its width', () => {
  fc.assert(
    fc.property(fc.stringMatching(/^[ab ]*$/), fc.integer({ min: 3, max: 9 }), (text, width) => {
      const lines = wrapCell(text, width, '  ')
      expect(lines.length > 0 && lines.every(line => line.length <= width)).toBe(true)
      expect(lines.join('').replaceAll(' ', '')).toBe(text.replaceAll(' ', ''))
    }),
  )
})
