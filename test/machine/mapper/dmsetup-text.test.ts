import fc from 'fast-check'
import { expect, it } from 'vitest'
import { parseInfo, parseTargets } from '../../../src/machine/mapper/dmsetup-text.ts'

const INFO = `WARNING: something to say
Name      Maj Min Stat Open Targ Event  UUID
vg-root   253   0 L--w    2    1      0 LVM-abc
two words 253  12 LIsr    0    1      0
`

it('reads states, names with spaces and blank UUIDs', () => {
  expect(parseInfo(INFO)).toMatchObject([
    { name: 'vg-root', uuid: 'LVM-abc', major: 253, minor: 0, openCount: 2, liveTable: true, suspended: false },
    { name: 'two words', uuid: '', minor: 12, inactiveTable: true, suspended: true, readOnly: true },
  ])
})

it('follows the headings, and does without them', () => {
  expect(parseInfo('Name Maj Min Stat UUID\na 253 1 L--w X')).toMatchObject([{ uuid: 'X', openCount: undefined }])
  expect(parseInfo('a 253 1 L--w 3 1 0 X')).toMatchObject([{ uuid: 'X', openCount: 3 }])
  expect(parseInfo('No devices found\n')).toEqual([])
})

it('groups targets by device, with exact lengths', () => {
  const targets = parseTargets('__proto__: 0 8 linear 8:0 2048\n__proto__: 8 18446744073709551615 zero \nbare: \n')
  expect([...targets.keys()]).toEqual(['__proto__'])
  expect(targets.get('__proto__')).toEqual([
    { start: 0n, length: 8n, target: 'linear', params: '8:0 2048' },
    { start: 8n, length: 2n ** 64n - 1n, target: 'zero', params: '' },
  ])
})

it('takes only whole rows from jumbled text', () => {
  const word = fc.constantFrom(...INFO.split(/\s+/), '\n', 'a:', '-1', '1e9', '9'.repeat(30))
  const property = fc.property(fc.array(word, { size: 'medium' }), words => {
    const text = words.join(' ')
    for (const { major, minor } of parseInfo(text)) expect(Number.isSafeInteger(major + minor)).toBe(true)
    for (const line of [...parseTargets(text).values()].flat()) expect(line.start >= 0n && line.target).toBeTruthy()
  })
  fc.assert(property, { numRuns: 1000 })
})
