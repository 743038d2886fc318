import { fieldsOf } from '../define.ts'
import { cacheTuningOf, thinPoolOf } from '../rules/pools.ts'

export const SEGMENT_POOLS = fieldsOf('seg', {
  thin_count: {
    type: 'number',
    heading: '#Thins',
    byKin: true,
    description: 'How many thin LVs a pool holds.',
    get: ({ segment }) => (segment?.is('thin-pool') ? segment.lv.users.length : undefined),
  },
  discards: {
    type: 'string',
    heading: 'Discards',
    description: 'What a thin pool does with discards: ignore, nopassdown or passdown.',
    get: ({ segment }) => thinPoolOf(segment)?.discards,
  },
  cache_metadata_format: {
    type: 'number',
    heading: 'CMFmt',
    description: 'The format of the metadata of a cache: 1 or 2.',
    get: ({ segment }) => cacheTuningOf(segment)?.metadataFormat,
  },
  cache_mode: {
    type: 'string',
    heading: 'CacheMode',
    description: 'How a cache treats writes: writethrough, writeback or passthrough.',
    get: ({ segment }) => cacheTuningOf(segment)?.mode,
  },
  zero: {
    type: 'binary',
    heading: 'Zero',
    words: ['zero'],
    description: 'A thin pool fills new chunks with zeros.',
    get: ({ segment }) => thinPoolOf(segment)?.zeroesNewBlocks,
  },
  transaction_id: {
    type: 'number',
    heading: 'TransId',
    description: 'The version of the metadata of a thin pool; for a thin LV, the one that created it.',
    get: ({ segment }) => (segment?.is('thin') || segment?.is('thin-pool') ? segment.transactionId : undefined),
  },
  thin_id: {
    type: 'number',
    heading: 'ThId',
    description: 'The number of a thin LV within its pool.',
    get: ({ segment }) => (segment?.is('thin') ? segment.deviceId : undefined),
  },
})
