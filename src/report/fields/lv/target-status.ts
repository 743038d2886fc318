import { VDO_BLOCK_SECTORS } from '../../../live/targets/vdo.ts'
import { EMPTY_IS_UNDEFINED, fieldsOf } from '../define.ts'
import type { Row } from '../row.ts'
import { healthWords } from '../rules/health.ts'
import { lvAttributes } from '../rules/lv-attr.ts'
import { statusOf } from '../rules/state.ts'

function kernelDiscards(row: Row): string | undefined {
  if (statusOf(row, 'cache')?.features.includes('no_discard_passdown')) return 'nopassdown'
  return statusOf(row, 'thin-pool')?.discards
}

function needsCheck(row: Row): boolean | undefined {
  return (row.lv?.as('cache') ? statusOf(row, 'cache') : statusOf(row, 'thin-pool'))?.needsCheck
}

const snapshotIs =
  (state: 'invalid' | 'merge-failed') =>
  (row: Row): boolean | undefined => {
    const status = statusOf(row, 'snapshot')
    return status && status.state === state
  }

function vdoUsedSize(row: Row): bigint | undefined {
  const status = statusOf(row, 'vdo-pool')
  return status && status.blocks.part * VDO_BLOCK_SECTORS
}

export const LV_TARGET_STATUS = fieldsOf('lv-status', {
  lv_health_status: {
    type: 'string',
    heading: 'Health',
    width: 15,
    synonyms: EMPTY_IS_UNDEFINED,
    description: 'What is wrong with the LV, such as partial, refresh needed or out_of_data.',
    get: healthWords,
  },
  kernel_discards: {
    type: 'string',
    heading: 'KDiscards',
    synonyms: EMPTY_IS_UNDEFINED,
    description: 'What the kernel does with discards to a thin pool or cache.',
    get: kernelDiscards,
  },
  lv_check_needed: {
    type: 'binary',
    heading: 'CheckNeeded',
    width: 15,
    words: ['check needed', 'needed'],
    description: 'The kernel wants the metadata of a thin pool or cache checked.',
    get: needsCheck,
  },
  lv_merge_failed: {
    type: 'binary',
    heading: 'MergeFailed',
    width: 15,
    words: ['merge failed', 'failed'],
    description: 'The merge of a classic snapshot has failed.',
    get: snapshotIs('merge-failed'),
  },
  lv_snapshot_invalid: {
    type: 'binary',
    heading: 'SnapInvalid',
    width: 15,
    words: ['snapshot invalid', 'invalid'],
    description: 'A classic snapshot has been dropped, most often for being full.',
    get: snapshotIs('invalid'),
  },
  vdo_operating_mode: {
    type: 'string',
    heading: 'VDOOperatingMode',
    absent: { rank: 'last' },
    description: 'The state of a VDO pool: normal, recovering or read-only.',
    get: row => statusOf(row, 'vdo-pool')?.mode,
  },
  vdo_compression_state: {
    type: 'string',
    heading: 'VDOCompressionState',
    absent: { rank: 'last' },
    description: 'Whether a VDO pool is compressing: online or offline.',
    get: row => statusOf(row, 'vdo-pool')?.compressionState,
  },
  vdo_index_state: {
    type: 'string',
    heading: 'VDOIndexState',
    absent: { rank: 'last' },
    description: 'The state of the index by which a VDO pool finds duplicates.',
    get: row => statusOf(row, 'vdo-pool')?.indexState,
  },
  vdo_used_size: {
    type: 'size',
    treatedAs: 'number',
    heading: 'VDOUsedSize',
    description: 'The physical space that a VDO pool uses.',
    get: vdoUsedSize,
  },
  vdo_saving_percent: {
    type: 'percent',
    treatedAs: 'number',
    heading: 'VDOSaving%',
    description: 'The share of the written data that a VDO pool did not have to store.',
    get: ({ lv, scope }) => lv && scope.live.savingPercent(lv),
  },
  writecache_total_blocks: {
    type: 'number',
    heading: 'WCacheTotalBlocks',
    description: 'The blocks that a writecache can hold.',
    get: row => statusOf(row, 'writecache')?.totalBlocks,
  },
  writecache_free_blocks: {
    type: 'number',
    heading: 'WCacheFreeBlocks',
    description: 'The blocks of a writecache that are unused.',
    get: row => statusOf(row, 'writecache')?.freeBlocks,
  },
  writecache_writeback_blocks: {
    type: 'number',
    heading: 'WCacheWritebackBlocks',
    description: 'The blocks of a writecache that are on their way to the origin.',
    get: row => statusOf(row, 'writecache')?.writebackBlocks,
  },
  writecache_error: {
    type: 'number',
    heading: 'WCacheErrors',
    description: 'The error that a writecache has met, or 0.',
    get: row => statusOf(row, 'writecache')?.error,
  },
})

export const LV_ATTRIBUTES = fieldsOf('lv-info-status', {
  lv_attr: {
    type: 'string',
    heading: 'Attr',
    byKin: true,
    description: 'Ten letters: type, permissions, allocation, fixed minor, state, open, target, zeroing, health, skip.',
    get: lvAttributes,
  },
})
