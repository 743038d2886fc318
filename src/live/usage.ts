import type { LogicalVolume } from '../metadata/model/logical-volume.ts'
import type { SegmentOf } from '../metadata/segments/index.ts'
import { FULL, percentOf } from './percent.ts'
import type { SegmentStatus } from './segment-status.ts'
import type { StatusOf } from './targets/index.ts'
import type { SnapshotStatus } from './targets/snapshot.ts'
import { readVdoStatistics, VDO_BLOCK_SECTORS } from './targets/vdo.ts'
import type { Ratio } from './targets/words.ts'

const percent = (ratio: Ratio | undefined): number | undefined => ratio && percentOf(ratio.part, ratio.whole)

export function dataPercent(status: SegmentStatus, lv: LogicalVolume): number | undefined {
  switch (status.kind) {
    case 'snapshot':
      return snapshotPercent(status)
    case 'thin':
      return status.failed ? undefined : thinPercent(status.mappedSectors, lv.snapshot?.origin ?? lv)
    case 'thin-pool':
      return percent(status.dataBlocks)
    case 'cache':
      return status.mode === 'failed' ? undefined : percent(status.blocks)
    case 'writecache':
      return percentOf(status.totalBlocks - status.freeBlocks, status.totalBlocks)
    case 'vdo-pool':
      return status.mode === 'normal' ? percent(status.blocks) : undefined
    default:
      return undefined
  }
}

export function metadataPercent(status: SegmentStatus): number | undefined {
  const hasMetadata = status.kind === 'thin-pool' || status.kind === 'cache'
  return hasMetadata && status.mode !== 'failed' ? percent(status.metadataBlocks) : undefined
}

export function dirtyPercent({ mode, blocks, dirtyBlocks }: StatusOf<'cache'>): number | undefined {
  if (mode === 'failed') return undefined
  return blocks.part ? percentOf(dirtyBlocks, blocks.part) : 0
}

function snapshotPercent({ state, sectors, metadataSectors }: SnapshotStatus): number | undefined {
  if (state === 'merge-failed') return undefined
  if (!sectors) return FULL
  return sectors.part === metadataSectors ? 0 : percent(sectors)
}

/** A pool hands out whole chunks, so the last one may reach past the LV's end. */
export function thinPercent(mappedSectors: bigint, lv: LogicalVolume): number {
  const chunk = BigInt(lv.as('thin')?.pool.as('thin-pool')?.chunkSize || 1)
  const capacity = ((lv.size + chunk - 1n) / chunk) * chunk
  return mappedSectors > capacity ? FULL : percentOf(mappedSectors, capacity)
}

export interface VdoUsage {
  /** The stored data as a share of the virtual size. */
  readonly data: number
  readonly saving: number
}

export function vdoUsage(statistics: string, pool: SegmentOf<'vdo-pool'>): VdoUsage | undefined {
  const blocks = readVdoStatistics(statistics)
  return (
    blocks && {
      data: percentOf(blocks.dataBlocks * VDO_BLOCK_SECTORS, pool.lv.vg.sectorsIn(pool.virtualExtents)),
      saving: percentOf(blocks.logicalBlocks - blocks.dataBlocks, blocks.logicalBlocks),
    }
  )
}
