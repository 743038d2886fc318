import type { LogicalVolume } from '../../../metadata/model/logical-volume.ts'
import { plays } from '../../../metadata/model/traits.ts'
import { fieldsOf, UUID_WIDTH } from '../define.ts'
import type { Row } from '../row.ts'
import { ancestorsOf, descendantsOf } from '../rules/ancestry.ts'
import { usableSize } from '../rules/geometry.ts'
import { lvName } from '../rules/names.ts'
import { metadataLv, originLv } from '../rules/parts.ts'

/** Undefined for auto. */
function readAhead({ lv, scope }: Row): bigint | undefined {
  if (!lv) return 0n
  const sectors = lv.readAhead ?? (scope.settings.get('activation/readahead').toLowerCase() === 'none' ? 0 : 'auto')
  return sectors === 'auto' ? undefined : BigInt(sectors)
}

function originSize(lv: LogicalVolume): bigint | undefined {
  if (lv.snapshot) return lv.vg.sectorsIn(lv.snapshot.extentCount)
  return lv.as('thin')?.externalOrigin?.size ?? (plays(lv, 'snapshot-origin') ? lv.size : undefined)
}

export const LV_SIZE_AND_ORIGIN = fieldsOf('lv', {
  lv_major: {
    type: 'signed',
    heading: 'Maj',
    description: 'The major number that was fixed for the LV, or -1.',
    get: ({ lv }) => lv?.fixedNumber?.major ?? -1,
  },
  lv_minor: {
    type: 'signed',
    heading: 'Min',
    description: 'The minor number that was fixed for the LV, or -1.',
    get: ({ lv }) => lv?.fixedNumber?.minor ?? -1,
  },
  lv_read_ahead: {
    type: 'size',
    heading: 'Rahead',
    absent: { shown: 'auto', word: 'auto' },
    description: 'The read-ahead that the metadata asks for, or auto.',
    get: readAhead,
  },
  lv_size: {
    type: 'size',
    heading: 'LSize',
    description: 'The size of the LV.',
    get: ({ lv }) => (lv ? usableSize(lv) : 0n),
  },
  lv_metadata_size: {
    type: 'size',
    heading: 'MSize',
    description: 'The room for the metadata of a thin pool, cache pool or cachevol.',
    get: ({ lv }) => lv && (lv.as('cache')?.cachevol?.metadata.length ?? metadataLv(lv)?.size),
  },
  seg_count: {
    type: 'number',
    heading: '#Seg',
    description: 'How many segments the LV has.',
    get: ({ lv, historical }) => lv?.segmentCount ?? (historical ? 1 : 0),
  },
  origin: {
    type: 'string',
    heading: 'Origin',
    byKin: true,
    description: 'The LV that this one is a snapshot of, caches or checksums.',
    get: ({ lv, scope }) => lvName(scope, lv && originLv(lv)),
  },
  origin_uuid: {
    type: 'string',
    heading: 'Origin UUID',
    width: UUID_WIDTH,
    description: 'The UUID of the origin.',
    get: ({ lv }) => lv && originLv(lv)?.id,
  },
  origin_size: {
    type: 'size',
    heading: 'OSize',
    absent: { rank: 'zero' },
    description: 'The size of a classic or external origin.',
    get: ({ lv }) => lv && originSize(lv),
  },
  lv_ancestors: {
    type: 'list',
    heading: 'Ancestors',
    description: 'The origin, its origin and so on, as far as they all still exist.',
    get: row => ancestorsOf(row, 'living'),
  },
  lv_full_ancestors: {
    type: 'list',
    heading: 'FAncestors',
    description: 'The ancestors, followed through removed LVs too.',
    get: row => ancestorsOf(row, 'full'),
  },
  lv_descendants: {
    type: 'list',
    heading: 'Descendants',
    description: 'The snapshots, their snapshots and so on, as far as they all still exist.',
    get: row => descendantsOf(row, 'living'),
  },
  lv_full_descendants: {
    type: 'list',
    heading: 'FDescendants',
    description: 'The descendants, followed through removed LVs too.',
    get: row => descendantsOf(row, 'full'),
  },
})
