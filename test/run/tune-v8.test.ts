import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { v8Tuner } from '../../src/run/tune-v8.ts'

const KIB = 1024

function budgetsSetFor(works) {
  const flags = []
  works.forEach(v8Tuner(more => flags.push(...more)))
  return flags.flatMap(flag => /^--interrupt-budget=(\d+)/.exec(flag)?.[1] ?? [])
}

test.each([
  ['a small VG', [4 * KIB, 8 * KIB], []],
  ['many small VGs', Array(500).fill(8 * KIB), ['400000']],
  ['a huge VG', [4 * KIB, 4096 * KIB], ['400000', '132000']],
])('V8 is tuned to suit %s', (_, works, budgets) => expect(budgetsSetFor(works)).toEqual(budgets))

// The build changes V8's flags while it rehearses, and one left changed would slow every start without a word.
test('a plain Node accepts the saved bytecode', () => {
  const program = `
    const scripts = new Map()
    require('./bin/bundle.js').loadBundle(name => fs.readFileSync('dist/program/' + name), scripts)
    scripts.get('main.js').cachedDataRejected`
  expect(execFileSync(process.execPath, ['-p', program], { encoding: 'utf8', env: {} })).toBe('false\n')
})
