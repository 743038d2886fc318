import { expect, test } from 'vitest'
import { compileRegex } from '../../src/base/regex.ts'

test.each([
  ['^/dev/sd[a-c][0-9]+$', '/dev/sdb12', true],
  ['^/dev/sd[a-c][0-9]+$', '/dev/sdb', false],
  ['.*', '', true],
  ['.*/loop.*', '/dev/loop0', true],
  ['a|.*', 'b', true],
  ['.', '', true],
  ['^.+$', '', false],
  ['[^a]', 'a', true],
  ['^[^a]$', 'a', false],
  ['a{2}', 'aa', false],
  ['a{2}', 'a{2}', true],
  ['\\d', 'd', true],
  ['\\d', '1', false],
  ['^[z-a]$', 'm', true],
  ['^[-x]$', '-', true],
  ['^ba+?$', 'b', true],
  ['^(ab|c)*$', 'abcab', true],
  ['^..$', 'é', true],
  ['[]', 'a', false],
])('%s on "%s" is %s', (pattern, text, matches) => {
  expect(compileRegex(pattern)(text)).toBe(matches)
})

test.each(['', '*a', 'a|', '(a', 'a)', '()', '[a', 'a\\'])('refuses "%s"', pattern => {
  expect(() => compileRegex(pattern)).toThrow(/Bad regular expression/)
})

test('a pattern that makes other engines backtrack without end is answered', () => {
  expect(compileRegex('^(a+)+$')(`${'a'.repeat(200)}b`)).toBe(false)
})
