import type { CacheStatus } from '../../../live/targets/cache.ts'
import { fieldsOf } from '../define.ts'
import type { Row } from '../row.ts'
import { statusOf } from '../rules/state.ts'

const MODES = ['passthrough', 'writeback', 'writethrough']

function ofCache<T>(pick: (status: CacheStatus) => T): (row: Row) => T | undefined {
  return row => {
    const status = statusOf(row, 'cache')
    return status && pick(status)
  }
}

export const LV_CACHE_STATUS = fieldsOf('lv-status', {
  cache_total_blocks: {
    type: 'number',
    heading: 'CacheTotalBlocks',
    description: 'The blocks that a cache can hold.',
    get: ofCache(cache => cache.blocks.whole),
  },
  cache_used_blocks: {
    type: 'number',
    heading: 'CacheUsedBlocks',
    width: 16,
    description: 'The blocks that a cache holds.',
    get: ofCache(cache => cache.blocks.part),
  },
  cache_dirty_blocks: {
    type: 'number',
    heading: 'CacheDirtyBlocks',
    description: 'The cached blocks that are newer than the origin.',
    get: ofCache(cache => cache.dirtyBlocks),
  },
  cache_read_hits: {
    type: 'number',
    heading: 'CacheReadHits',
    width: 16,
    description: 'The reads that the cache served.',
    get: ofCache(cache => cache.readHits),
  },
  cache_read_misses: {
    type: 'number',
    heading: 'CacheReadMisses',
    width: 16,
    description: 'The reads that went to the origin.',
    get: ofCache(cache => cache.readMisses),
  },
  cache_write_hits: {
    type: 'number',
    heading: 'CacheWriteHits',
    width: 16,
    description: 'The writes to blocks that were cached.',
    get: ofCache(cache => cache.writeHits),
  },
  cache_write_misses: {
    type: 'number',
    heading: 'CacheWriteMisses',
    description: 'The writes to blocks that were not cached.',
    get: ofCache(cache => cache.writeMisses),
  },
  cache_promotions: {
    type: 'number',
    heading: 'CachePromotions',
    description: 'How often a block has entered the cache.',
    get: ofCache(cache => cache.promotions),
  },
  cache_demotions: {
    type: 'number',
    heading: 'CacheDemotions',
    description: 'How often a block has left the cache.',
    get: ofCache(cache => cache.demotions),
  },
  kernel_cache_settings: {
    type: 'list',
    heading: 'KCacheSettings',
    width: 18,
    description: 'The settings that the kernel applies to a cache, defaults included.',
    get: row => statusOf(row, 'cache')?.settings ?? [],
  },
  kernel_cache_policy: {
    type: 'string',
    heading: 'KCachePolicy',
    width: 18,
    description: 'The policy that the kernel applies to a cache.',
    get: ofCache(cache => cache.policy),
  },
  kernel_metadata_format: {
    type: 'number',
    heading: 'KMFmt',
    description: 'The format of the metadata of a running cache: 1 or 2.',
    get: ofCache(cache => (cache.features.includes('metadata2') ? 2 : 1)),
  },
  kernel_cache_mode: {
    type: 'string',
    heading: 'KCacheMode',
    description: 'How a running cache treats writes: writethrough, writeback or passthrough.',
    get: ofCache(cache => MODES.find(mode => cache.features.includes(mode))),
  },
})
