import { formatValue } from '../../config/syntax/tree.ts'
import { dataPercent, dirtyPercent, metadataPercent } from '../../live/usage.ts'
import type { SegmentOf } from '../../metadata/segments/index.ts'
import { type Description, GAP, indented, line, list, percent, size } from '../description.ts'
import { ownStatus } from '../lv/availability.ts'
import type { Describer } from './describer.ts'
import { poolParts } from './pool.ts'

export const cache: Describer<'cache'> = {
  lv(segment, { scope: { live } }) {
    const { lv, pool, origin } = segment
    const status = ownStatus(live, segment)
    // lvm2 names the parts only of a running cache.
    if (status?.kind !== 'cache') return {}
    return {
      relations: [
        line('LV Cache pool name', { pool_lv: pool.name }),
        line('LV Cache origin name', { cache_origin: origin.name }),
      ],
      usage: [
        line('Cache used blocks', { data_percent: percent(dataPercent(status, lv)) }),
        line('Cache metadata blocks', { metadata_percent: percent(metadataPercent(status)) }),
        line('Cache dirty blocks', { dirty_percent: percent(dirtyPercent(status)) }),
        line('Cache read hits/misses', { read_hits: status.readHits, read_misses: status.readMisses }),
        line('Cache wrt hits/misses', { write_hits: status.writeHits, write_misses: status.writeMisses }),
        line('Cache demotions', { demotions: status.demotions }),
        line('Cache promotions', { promotions: status.promotions }),
      ],
    }
  },

  map: describeTuning,
}

export const cachePool: Describer<'cache-pool'> = {
  lv: segment => ({ relations: poolParts(segment) }),
  map: describeTuning,
}

function describeTuning({ tuning }: SegmentOf<'cache' | 'cache-pool'>): Description {
  const { chunkSize, metadataFormat, mode, policy, policySettings } = tuning
  const settings = Array.from(policySettings, ([name, value]) =>
    line('Setting', { name, value: formatValue(value) }, `${name}=${formatValue(value)}`),
  )
  return [
    line('Chunk size', { chunk_size: size(chunkSize) }),
    metadataFormat !== undefined && line('Metadata format', { metadata_format: metadataFormat }),
    mode !== undefined && line('Mode', { mode }),
    policy !== undefined && line('Policy', { policy }),
    indented(list('settings', settings)),
    GAP,
  ]
}
