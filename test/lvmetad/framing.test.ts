import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Deframer, frame } from '../../src/lvmetad/protocol/framing.ts'

test('finds the same messages however the stream is chopped up', () => {
  const pieces = fc.array(fc.string({ unit: fc.constantFrom('\n', '#', '\n##', '#\n', 'a'), maxLength: 5 }))
  fc.assert(
    fc.property(pieces, chunks => {
      const deframer = new Deframer(1000)
      const expected = chunks.join('').split('\n##\n')
      const messages = chunks.flatMap(chunk => [...deframer.push(Buffer.from(chunk))]).map(String)
      expect(messages).toEqual(expected.slice(0, -1))
      expect(deframer.midMessage).toBe(expected.at(-1) !== '')
    }),
    { numRuns: 2000 },
  )
})

test('the limit is on each message', () => {
  expect([...new Deframer(3).push(Buffer.from('abc\n##\ndef\n##\n'))]).toHaveLength(2)
  expect(() => [...new Deframer(3).push(Buffer.from('abcd\n##\n'))]).toThrow('longer than 3 bytes')
})

test.each(['tag="a\n##\nrequest=x"', 'a=1\n##'])('text cannot smuggle in a second message: %j', text => {
  expect(() => frame(text)).toThrow('ends a message')
})
