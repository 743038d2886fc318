import { expect, test } from 'vitest'
import { FULL, percentOf } from '../../src/live/percent.ts'
import { parseStatus } from '../../src/live/targets/index.ts'
import { STATUS_LINES } from './status-lines.ts'

const ratio = (part, whole) => ({ part: BigInt(part), whole: BigInt(whole) })

test.each([
  ['snapshot', STATUS_LINES.snapshot, { state: 'valid', sectors: ratio(2064, 8192), metadataSectors: 16n }],
  ['snapshot', '16/8192', { sectors: ratio(16, 8192), metadataSectors: undefined }],
  ['snapshot', 'Merge failed', { state: 'merge-failed' }],
  ['snapshot', 'Overflow', { state: 'overflow' }],
  ['mirror', STATUS_LINES.mirror, { regionsInSync: ratio(100, 400) }],
  [
    'raid',
    'raid5_ls 3 ADA 10/20 check 7 2048 -',
    { health: 'ADA', action: 'check', mismatches: 7n, dataOffset: 2048n },
  ],
  ['raid', 'raid1 2 AA 10/20', { inSync: ratio(10, 20), action: undefined, mismatches: 0n }],
  ['raid', 'raid1 2 aa 0/20 resync 0 0 -', { health: 'Aa' }],
  ['raid', 'raid1 2 Aa 20/20 recover 0 0 -', { inSync: ratio(19, 20) }],
  ['integrity', STATUS_LINES.integrity, { mismatches: 3n, dataSectors: 16384n, recalculatedSectors: 8192n }],
  ['integrity', '0 16384 -', { recalculatedSectors: 0n }],
  ['thin', '0 -', { failed: false, mappedSectors: 0n }],
  ['thin', 'Fail', { failed: true }],
  ['thin-pool', STATUS_LINES['thin-pool'], { mode: 'writable', discards: 'passdown', dataBlocks: ratio(224, 3200) }],
  [
    'thin-pool',
    '1 1/2 3/4 - ro ignore_discard error_if_no_space needs_check 9',
    { mode: 'read-only', needsCheck: true },
  ],
  [
    'cache',
    STATUS_LINES.cache,
    { blocks: ratio(32, 256), readHits: 1n, writeMisses: 4n, demotions: 5n, dirtyBlocks: 7n },
  ],
  [
    'cache',
    '8 1/2 64 3/4 0 0 0 0 0 0 0 0 2 a 1 mq 2 b 2 ro -',
    { settings: ['a=1', 'b=2'], policy: 'mq', mode: 'read-only' },
  ],
  ['writecache', '-5 10 4 1', { error: 2n ** 64n - 5n, totalBlocks: 10n, freeBlocks: 4n, writebackBlocks: 1n }],
  ['vdo-pool', STATUS_LINES['vdo-pool'], { mode: 'normal', indexState: 'online', compressionState: 'offline' }],
  ['vdo-pool', '253:2 recovering recovering opening online 1 2', { mode: 'recovering', blocks: ratio(1, 2) }],
])('%s: %s', (kind, line, expected) => {
  expect(parseStatus(kind, line)).toMatchObject(expected)
})

test.each([
  ['snapshot', 'Merge'],
  ['raid', 'raid1 2 AA'],
  ['thin-pool', '1 2 3'],
  ['cache', '8 1/2 64 3/4 0 0 0 0 0 0 0 99 writeback'],
  ['vdo-pool', '/dev/dm-2 normal - online online many 2'],
])('%s makes no sense of: %s', (kind, line) => {
  expect(parseStatus(kind, line)).toBeUndefined()
})

test('only none is 0 percent and only all is 100', () => {
  const huge = 2n ** 63n
  expect([0n, 1n, huge / 4n, huge - 1n, huge].map(part => percentOf(part, huge))).toEqual([
    0,
    1,
    FULL / 4,
    FULL - 1,
    FULL,
  ])
})
