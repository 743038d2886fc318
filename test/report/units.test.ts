import fc from 'fast-check'
import { expect, test } from 'vitest'
import { fixed, formatPercent } from '../../src/report/decimal.ts'
import { formatSize, parseUnit } from '../../src/report/units.ts'

const style = (units, more = {}) => ({ unit: parseUnit(units), suffix: true, consistent: true, ...more })
const sectors = fc.integer({ min: 0, max: 64 }).chain(bits => fc.bigInt(1n, 2n ** BigInt(bits)))
const bytesIn = letter => BigInt(parseUnit(letter).bytes)
/** The printed number of a size, in hundredths of a byte. */
const printed = text => BigInt(text.replace(/\D/g, '')) * bytesIn(text.at(-1))
const distance = (a, b) => (a > b ? a - b : b - a)

test('bytes and sectors are exact up to 2^64 sectors', () => {
  fc.assert(
    fc.property(sectors, size => {
      expect(formatSize(size, style('b'), 'letter')).toBe(`${size * 512n}B`)
      expect(formatSize(size, style('s'), 'letter')).toBe(`${size}S`)
    }),
  )
})

test('a size in powers of 1024 is within half a hundredth of its unit', () => {
  fc.assert(
    fc.property(sectors, fc.constantFrom(...'kmgtpe'), (size, letter) => {
      const text = formatSize(size, style(letter), 'letter')
      expect(2n * distance(printed(text), size * 51200n)).toBeLessThanOrEqual(bytesIn(letter))
    }),
  )
})

test('< marks exactly the sizes that were rounded up', () => {
  fc.assert(
    fc.property(fc.bigInt(2n, 2n ** 36n), size => {
      const text = formatSize(size, style('r'), 'letter')
      expect(text.startsWith('<')).toBe(printed(text) > size * 51200n)
      expect(text.replace('<', '')).toBe(formatSize(size, style('h'), 'letter'))
    }),
  )
})

test.each([
  [2097152n, 'r', {}, '1.00 GiB'],
  [2097152n, 'H', {}, '1.07 GB'],
  [2n, 'K', {}, '1.02 kB'],
  [2n, 'k', { consistent: false }, '1.00 KB'],
  [0n, 'r', {}, '0   '],
  [0n, 'g', {}, '0 GiB'],
  [1n, 'h', {}, '512 B'],
  [1n, 'b', {}, '512 B '],
  [8n, 's', {}, '8 Se'],
  [8n, '2k', {}, '2.00 Un'],
])('%s sectors in %s with %o is "%s" in prose', (size, units, more, text) => {
  expect(formatSize(size, style(units, more))).toBe(text)
})

test.each(['', 'x', 'kb', '0k', '.5k', '4'])('"%s" is no unit', text => expect(parseUnit(text)).toBeUndefined())

test('an exact half goes to the even digit', () => {
  expect([0.125, 0.375, 0.625, 1.005].map(value => fixed(value, 2))).toEqual(['0.12', '0.38', '0.62', '1.00'])
  expect([0.5, 1.5, 2.5].map(value => fixed(value, 0))).toEqual(['0', '2', '2'])
})

test('only empty is 0.00 and only full is 100.00', () => {
  expect([0, 1, 12_125_000, 99_999_999, 100_000_000].map(formatPercent)).toEqual([
    '0.00',
    '0.01',
    '12.12',
    '99.99',
    '100.00',
  ])
})
