import fc from 'fast-check'
import { expect, test } from 'vitest'
import { compileSelection } from '../../src/report/selection/selection.ts'
import { findZone } from '../../src/report/time/find-zone.ts'
import { catalogue, lvs, selected } from './sample.ts'

const compile = text => compileSelection(text, { catalogue, object: 'lv', zone: findZone({ TZ: 'UTC0' }) })

const word = fc.constantFrom('a', 'b', 'ab')
const small = fc.integer({ min: 0, max: 3 })
const volume = fc.record({
  name: word,
  sectors: small.map(n => BigInt(n * 2048)),
  tags: fc.uniqueArray(word),
  minor: fc.option(small, { nil: undefined }),
  percent: fc.option(
    small.map(n => n * 1e6),
    { nil: undefined },
  ),
})
const ORDER = {
  '=': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
}
const order = fc.constantFrom(...Object.keys(ORDER))
const words = fc.uniqueArray(word, { minLength: 2 })

// Each is a selection's text, and beside it a plain statement of what that means.
const comparison = fc.oneof(
  word.map(name => [`name = "${name}"`, lv => lv.name === name]),
  word.map(start => [`name !~ ^${start}`, lv => !lv.name.startsWith(start)]),
  fc.tuple(order, small).map(([op, n]) => [`size${op}${n * 1024}k`, lv => ORDER[op](Number(lv.sectors), n * 2048)]),
  fc.tuple(order, small).map(([op, n]) => [`minor ${op} ${n}`, lv => ORDER[op](lv.minor, n)]),
  fc
    .tuple(order, small)
    .map(([op, n]) => [`data_percent${op}${n}%`, lv => lv.percent !== undefined && ORDER[op](lv.percent, n * 1e6)]),
  words.map(tags => [`tags={${tags.join(' && ')}}`, lv => tags.every(tag => lv.tags.includes(tag))]),
  words.map(tags => [`tags={${tags.join('||')}}`, lv => tags.some(tag => lv.tags.includes(tag))]),
  words.map(tags => [`tags=[${tags.join(',')}]`, lv => lv.tags.toSorted().join() === tags.toSorted().join()]),
)
const { expression } = fc.letrec(tie => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    comparison,
    fc
      .tuple(tie('expression'), tie('expression'), tie('expression'))
      .map(([[a, x], [b, y], [c, z]]) => [`(${a} || ${b} && ${c})`, lv => x(lv) || (y(lv) && z(lv))]),
    fc
      .tuple(tie('expression'), tie('expression'))
      .map(([[a, x], [b, y]]) => [`!(${a} # ${b})`, lv => !(x(lv) || y(lv))]),
  ),
}))

test('selection agrees with a plain evaluator', () => {
  fc.assert(
    fc.property(expression, fc.array(volume, { minLength: 5 }), ([text, holds], rows) => {
      expect(rows.filter(compile(text).matches)).toEqual(rows.filter(holds))
    }),
    { numRuns: 500 },
  )
})

test('any text either compiles or is a syntax fault', () => {
  const piece = fc.constantFrom(
    'name',
    'size',
    'tags',
    'time',
    'minor',
    '=',
    '=~',
    '<',
    ' ',
    '"',
    '1',
    '.',
    '@',
    ':',
    '-',
    'ago',
    '&&',
    '!',
    ...'()[]{}*\\',
  )
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 12 }), pieces => {
      try {
        compile(pieces.join(''))
      } catch (error) {
        expect(error.name).toBe('SyntaxFault')
      }
    }),
    { numRuns: 3000 },
  )
})

test('a selection tells which objects it reads', () => {
  expect([...compile('size>1 && vg_name=x').objects]).toEqual(['lv', 'vg'])
})

test('a fault is shown with a caret, and a misspelt field gets a suggestion', () => {
  expect(lvs(['-S', 'size>1g && lv_nmae=db']).err).toBe(
    '  selection:1:12: Unrecognised selection field: lv_nmae (did you mean lv_name?)\n    size>1g && lv_nmae=db\n               ^\n',
  )
})

test('nesting is bounded, and length costs no stack', () => {
  expect(() => compile('('.repeat(100_000))).toThrow(/nest over/)
  expect(selected(`${'name=x || '.repeat(50_000)}name=db`)).toBe('db')
})

test('-S help lists the fields with their words, and selects nothing', () => {
  const { out, err, status } = lvs(['-S', 'help'])
  expect([out, status]).toEqual(['', 0])
  expect(err).toMatch(/lv_read_ahead +- About lv_read_ahead\. \[size; auto\]/)
})

test('an empty list holds "" once', () => {
  expect([selected('tags={""}'), selected('tags={"",""}')]).toEqual(['Tmp [spare]', ''])
})
