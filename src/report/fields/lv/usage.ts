import { copyPercent } from '../../../live/sync.ts'
import { fieldsOf } from '../define.ts'
import type { Row } from '../row.ts'

const dataUsed = ({ lv, scope }: Row): number | undefined => lv && scope.live.dataPercent(lv)

const copied = ({ lv, scope }: Row): number | undefined => lv && copyPercent(scope.live, lv)

export const LV_USAGE = fieldsOf('lv-status', {
  data_percent: {
    type: 'percent',
    heading: 'Data%',
    width: 6,
    byKin: true,
    description: 'How full a snapshot, pool, cache or thin LV is.',
    get: dataUsed,
  },
  snap_percent: {
    type: 'percent',
    heading: 'Snap%',
    width: 6,
    byKin: true,
    description: 'The same as data_percent.',
    get: dataUsed,
  },
  metadata_percent: {
    type: 'percent',
    heading: 'Meta%',
    width: 6,
    byKin: true,
    description: 'How full the metadata of a thin pool or cache is.',
    get: ({ lv, scope }) => lv && scope.live.metadataPercent(lv),
  },
  copy_percent: {
    type: 'percent',
    heading: 'Cpy%Sync',
    byKin: true,
    description: 'How much of a RAID LV, mirror or pvmove is in sync, or of a cache is dirty.',
    get: copied,
  },
  sync_percent: {
    type: 'percent',
    heading: 'Cpy%Sync',
    byKin: true,
    description: 'The same as copy_percent.',
    get: copied,
  },
})
