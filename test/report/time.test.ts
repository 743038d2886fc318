import fc from 'fast-check'
import { expect, test } from 'vitest'
import { findZone } from '../../src/report/time/find-zone.ts'
import { phraseSpan } from '../../src/report/time/phrase-span.ts'
import { formatTime, timeFormatter } from '../../src/report/time/strftime.ts'

const at = iso => Date.parse(`${iso}Z`) / 1000
const wednesday = at('2024-03-13T15:20:30')
const span = phrase => phraseSpan(phrase, findZone({ TZ: 'UTC0' }), wednesday)

test.each([
  ['today', '2024-03-13T00:00:00', '2024-03-13T23:59:59'],
  ['yesterday noon', '2024-03-12T12:00:00', '2024-03-12T12:00:00'],
  ['Fri 8PM', '2024-03-08T20:00:00', '2024-03-08T20:59:59'],
  ['Feb', '2024-02-01T00:00:00', '2024-02-29T23:59:59'],
  ['2 weeks ago', '2024-02-28T00:00:00', '2024-02-28T23:59:59'],
  ['4 months ago', '2023-11-13T00:00:00', '2023-11-13T23:59:59'],
  ['3 hours ago', '2024-03-13T11:20:29', '2024-03-13T12:20:30'],
  ['1 day ago 10:15', '2024-03-12T10:15:00', '2024-03-12T10:15:59'],
])('%s', (phrase, first, last) => expect(span(phrase)).toEqual([at(first), at(last)]))

test.each(['soon', 'today yesterday', 'noon 10:00', 'today 2 hours ago', `${'9'.repeat(30)} years ago`])(
  '"%s" is no time',
  phrase => expect(span(phrase)).toBeUndefined(),
)

test.each([
  [{ TZ: 'CET-1CEST,M3.5.0,M10.5.0/3' }, '2024-03-31T00:59:59', '01:59 +0100 CET'],
  [{ TZ: 'CET-1CEST,M3.5.0,M10.5.0/3' }, '2024-03-31T01:00:00', '03:00 +0200 CEST'],
  [{ TZ: '<-0330>3:30' }, '2024-01-01T12:00:00', '08:30 -0330 -0330'],
  [{ TZ: ':America/New_York' }, '2050-07-01T12:00:00', '08:00 -0400 EDT'],
  [{ TZ: 'America/New_York', TZDIR: '/nonexistent' }, '2024-07-01T12:00:00', '08:00 -0400 EDT'],
  [{ TZ: '' }, '2024-07-01T12:00:00', '12:00 +0000 UTC'],
  [{ TZ: '/dev/zero' }, '2024-07-01T12:00:00', '12:00 +0000 UTC'],
])('under %o, %s UTC is %s', (env, iso, text) => {
  expect(formatTime(at(iso), { format: '%R %z %Z', zone: findZone(env) })).toBe(text)
})

test('a time beyond any calendar prints as nothing', () => {
  expect(formatTime(2 ** 62, { format: '%F', zone: findZone({ TZ: 'UTC0' }) })).toBe('')
})

test('a formatter prints each time as a fresh one would, across midnight and a change of the clocks', () => {
  const style = { format: '%c %F %j %I%p %k:%M:%S %s %z %Z%%', zone: findZone({ TZ: 'CET-1CEST,M3.5.0,M10.5.0/3' }) }
  const change = at('2024-10-27T01:00:00')
  fc.assert(
    fc.property(fc.array(fc.integer({ min: change - 90_000, max: change + 90_000 })), times => {
      expect(times.map(timeFormatter(style))).toEqual(times.map(time => formatTime(time, style)))
    }),
  )
})
