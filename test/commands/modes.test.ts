import { expect, test } from 'vitest'
import { parseCommandLine } from '../../src/command-defs/parse.ts'
import { usesMapper } from '../../src/commands/support/modes.ts'

test.each([
  ['', true, true],
  ['', false, false],
  ['--driverloaded y', false, true],
  ['--driverloaded n', true, false],
  ['--readonly', true, false],
])('vgchange -aay %s with global/activation %s may use device-mapper: %s', (words, activation, expected) => {
  const { invocation } = parseCommandLine(`vgchange -aay ${words}`.trim().split(' '))
  expect(usesMapper({ invocation, settings: { get: () => activation } })).toBe(expected)
})
