import type { Live } from '../../live/live.ts'
import { dataPercent } from '../../live/usage.ts'
import type { SegmentOf } from '../../metadata/segments/index.ts'
import { type Description, GAP, line, percent, size } from '../description.ts'
import { hasStoredUsage, ownStatus } from '../lv/availability.ts'
import type { Describer } from './describer.ts'
import { poolParts } from './pool.ts'

export const thin: Describer<'thin'> = {
  lv(segment, { lv, scope: { live } }) {
    const { pool, origin, externalOrigin, mergeTarget } = segment
    const { mergingSnapshot } = lv
    return {
      relations: [
        line('LV Pool name', { pool_lv: pool.name }),
        origin && line('LV Thin origin name', { thin_origin: origin.name }),
        externalOrigin && line('LV External origin name', { external_origin: externalOrigin.name }),
        mergeTarget && line('LV merging to', { merging_to: mergeTarget.name }),
        mergingSnapshot && line('LV merged with', { merged_with: mergingSnapshot.lv.name }),
      ],
      usage: mappedSize(live, segment),
    }
  },

  map: ({ deviceId }) => [line('Device ID', { device_id: deviceId }), GAP],
}

function mappedSize(live: Live, segment: SegmentOf<'thin'>): Description {
  const { lv } = segment
  const mapped = (value: number | undefined) => line('Mapped size', { data_percent: percent(value) })
  if (!live.isActive(lv)) return hasStoredUsage(live, lv) && mapped(live.dataPercent(lv))
  const status = ownStatus(live, segment)
  return status?.kind === 'thin' && mapped(dataPercent(status, lv))
}

export const thinPool: Describer<'thin-pool'> = {
  lv(segment, { lv, scope: { live } }) {
    const [data, metadata] = [live.dataPercent(lv), live.metadataPercent(lv)]
    const isRunning = live.status(lv, 'thin-pool') !== undefined
    return {
      relations: poolParts(segment),
      usage: [
        (isRunning || data !== undefined) && line('Allocated pool data', { data_percent: percent(data) }),
        (isRunning || metadata !== undefined) && line('Allocated metadata', { metadata_percent: percent(metadata) }),
      ],
    }
  },

  map: pool => [
    line('Chunk size', { chunk_size: size(pool.chunkSize) }),
    line('Discards', { discards: pool.discards }),
    line('Thin count', { thin_count: pool.lv.users.length }),
    line('Transaction ID', { transaction_id: pool.transactionId }),
    line('Zero new blocks', { zero_new_blocks: pool.zeroesNewBlocks }),
    GAP,
  ],
}
