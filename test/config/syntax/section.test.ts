import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseText } from '../../../src/config/syntax/section.ts'
import { formatTree, toTree } from '../../../src/config/syntax/tree.ts'
import { Decimal } from '../../../src/config/syntax/value.ts'

const parse = text => parseText({ name: 'sample', text })

test.each([
  ['077', 63],
  ['-12', -12],
  ['18446744073709551615', 18446744073709551615n],
  ['1.5', new Decimal(1.5)],
  ['bare', 'bare'],
  [String.raw`"a\"b\\c\d"`, String.raw`a"b\c\d`],
  [String.raw`'a\"b'`, String.raw`a\"b`],
  ['[ "a", 1, # note\n ]', ['a', 1]],
])('reads the value %s', (text, value) => {
  expect(parse(`key = ${text}`).get('key')).toEqual(value)
})

test.each([
  ['a {\n b = \n}', 'sample:3:1: expected a value'],
  ['a {\n b = 1', 'sample:1:3: this section has no closing "}"'],
  ['a = "x', 'sample:1:5: this string has no closing quote'],
  ['a = [1', 'sample:1:5: this list has no closing "]"'],
  ['a b', 'sample:1:2: expected "=" or "{" after this name'],
  ['}', 'sample:1:1: this "}" closes no section'],
  ['a{'.repeat(100), 'nest more than 64 deep'],
])('names the place of the fault in %j', (text, message) => {
  expect(() => parse(text)).toThrow(message)
})

test('a written tree reads back the same', () => {
  const key = fc.oneof(fc.string({ minLength: 1 }), fc.constantFrom('__proto__', '123'))
  const scalar = fc.oneof(fc.string(), fc.integer())
  const { tree } = fc.letrec(tie => ({
    tree: fc
      .array(fc.tuple(key, fc.oneof({ maxDepth: 2 }, scalar, fc.array(scalar), tie('tree'))), { maxLength: 4 })
      .map(entries => new Map(entries)),
  }))
  fc.assert(fc.property(tree, value => void expect(toTree(parse(formatTree(value)))).toEqual(value)))
})
