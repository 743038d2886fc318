import type { SegmentOf } from '../../../metadata/segments/index.ts'
import { fieldsOf } from '../define.ts'
import type { Row } from '../row.ts'

const INTEGRITY_MODES = new Map([
  ['J', 'journal'],
  ['B', 'bitmap'],
])

/** The LV's own integrity layer, or those of its RAID images. */
function integrityLayers({ lv }: Row): SegmentOf<'integrity'>[] {
  const layers = lv?.as('raid')?.images ?? [lv]
  return layers.flatMap(layer => layer?.as('integrity') ?? [])
}

function integrityMismatches(row: Row): bigint | undefined {
  const statuses = integrityLayers(row).map(layer => row.scope.live.status(layer.lv, 'integrity'))
  const known = statuses.filter(status => status !== undefined)
  if (known.length === 0 || known.length < statuses.length) return undefined
  return known.reduce((sum, status) => sum + status.mismatches, 0n)
}

export const LV_RAID = fieldsOf('lv', {
  raid_mismatch_count: {
    type: 'number',
    heading: 'Mismatches',
    description: 'The sectors that the last scrub of a RAID LV found to differ.',
    get: ({ lv, scope }) => lv && scope.live.raidStatus(lv)?.mismatches,
  },
  raid_sync_action: {
    type: 'string',
    heading: 'SyncAction',
    description: 'What a RAID LV is doing: idle, frozen, resync, recover, check, repair or reshape.',
    get: ({ lv, scope }) => lv && scope.live.raidStatus(lv)?.action,
  },
  raid_write_behind: {
    type: 'number',
    heading: 'WBehind',
    description: 'How many writes to a write-mostly image may be outstanding.',
    get: ({ lv }) => lv?.as('raid')?.writeBehind || undefined,
  },
  raid_min_recovery_rate: {
    type: 'number',
    heading: 'MinSync',
    description: 'The least speed of a sync, in KiB a second for each image.',
    get: ({ lv }) => lv?.as('raid')?.minRecoveryRate || undefined,
  },
  raid_max_recovery_rate: {
    type: 'number',
    heading: 'MaxSync',
    description: 'The top speed of a sync, in KiB a second for each image.',
    get: ({ lv }) => lv?.as('raid')?.maxRecoveryRate || undefined,
  },
  raidintegritymode: {
    type: 'string',
    heading: 'IntegMode',
    description: 'How checksums survive a crash: journal or bitmap.',
    get: row => INTEGRITY_MODES.get(integrityLayers(row)[0]?.mode ?? ''),
  },
  raidintegrityblocksize: {
    type: 'number',
    heading: 'IntegBlkSize',
    absent: { shown: '-1' },
    description: 'The bytes that each checksum covers, or -1.',
    get: row => integrityLayers(row)[0]?.blockSize,
  },
  integritymismatches: {
    type: 'number',
    heading: 'IntegMismatches',
    description: 'How many reads have failed their checksums, over all images.',
    get: integrityMismatches,
  },
})
