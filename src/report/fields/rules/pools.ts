import type { CacheTuning } from '../../../metadata/segments/cache-tuning.ts'
import type { Segment, SegmentOf } from '../../../metadata/segments/index.ts'

// A pool's settings are reported for the pool and for each LV in it.

export function thinPoolOf(segment: Segment | undefined): SegmentOf<'thin-pool'> | undefined {
  if (segment?.is('thin')) return segment.pool.as('thin-pool')
  return segment?.is('thin-pool') ? segment : undefined
}

export function vdoPoolOf(segment: Segment | undefined): SegmentOf<'vdo-pool'> | undefined {
  if (segment?.is('vdo')) return segment.pool.as('vdo-pool')
  return segment?.is('vdo-pool') ? segment : undefined
}

export function cacheTuningOf(segment: Segment | undefined): CacheTuning | undefined {
  return segment?.is('cache') || segment?.is('cache-pool') ? segment.tuning : undefined
}
