import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseStatus } from '../../src/live/targets/index.ts'
import { STATUS_LINES } from '../live/status-lines.ts'
import { cells, mapped, STACKS } from '../report/fields/sample.ts'
import { runs } from './runs.ts'

const oddWord = fc.oneof(
  fc.constantFrom('0', '-', '-1', '0/0', '/', '9'.repeat(30), '18446744073709551615', 'Fail', 'DDDD', '__proto__'),
  fc.string(),
)

/** A real line, with some of its words replaced or dropped. */
const mutationsOf = line =>
  fc.array(fc.tuple(fc.nat(), fc.option(oddWord)), { maxLength: 4 }).map(changes => {
    const words = line.split(' ')
    for (const [at, word] of changes) words.splice(at % (words.length + 1), 1, ...(word === null ? [] : [word]))
    return words.join(' ')
  })

test.each(Object.entries(STATUS_LINES))('a %s line gives a status of its kind or none', (kind, line) => {
  const property = fc.property(fc.oneof(mutationsOf(line), fc.string()), text => {
    expect([kind, undefined]).toContain(parseStatus(kind, text)?.kind)
  })
  fc.assert(property, { numRuns: runs })
})

test.each(Object.entries(STACKS))('every field has a value, whatever a %s target says', (kind, stack) => {
  const property = fc.property(mutationsOf(STATUS_LINES[kind]), line => {
    const row = cells(stack.lvs, 'top', [mapped(stack, line)])
    expect(row.lv_attr).toHaveLength(10)
    for (const [name, value] of Object.entries(row)) expect(Number.isNaN(value), name).toBe(false)
  })
  fc.assert(property, { numRuns: Math.ceil(runs / 4) })
})
