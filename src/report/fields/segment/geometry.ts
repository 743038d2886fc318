import type { Segment } from '../../../metadata/segments/index.ts'
import { fieldsOf } from '../define.ts'
import type { Row } from '../row.ts'
import { dataCopies, dataStripes, parityChunks, reshapableLv, reshapeRoom } from '../rules/geometry.ts'
import { cacheTuningOf } from '../rules/pools.ts'

/** What lvm2 prints for the parity of a row without a segment: one less than no copies, in 32 bits. */
const NO_SEGMENT_PARITY = 0xffff_ffff

function reshapeSize({ segment }: Row): bigint | undefined {
  const extents = segment && reshapeRoom(segment)
  return extents === undefined ? undefined : segment?.lv.vg.sectorsIn(extents)
}

function dataOffset({ segment, scope }: Row): bigint | undefined {
  const lv = segment && reshapableLv(segment)
  return lv && scope.live.raidStatus(lv)?.dataOffset
}

function chunkSize(segment: Segment): number {
  if (segment.is('thin-pool')) return segment.chunkSize
  return (segment.lv.snapshot ?? cacheTuningOf(segment))?.chunkSize ?? 0
}

export const SEGMENT_GEOMETRY = fieldsOf('seg', {
  segtype: {
    type: 'string',
    heading: 'Type',
    byKin: true,
    description: 'The type of the segment, such as linear, raid1 or thin; free for unused extents.',
    get: ({ segment, historical }) => segment?.type ?? (historical ? 'historical' : 'free'),
  },
  stripes: {
    type: 'number',
    heading: '#Str',
    description: 'How many stripes or images the segment has.',
    get: ({ segment }) => segment?.areas.length ?? 0,
  },
  data_stripes: {
    type: 'number',
    heading: '#DStr',
    description: 'How many of those hold data rather than parity.',
    get: ({ segment }) => (segment ? dataStripes(segment) : 0),
  },
  reshape_len: {
    type: 'size',
    heading: 'RSize',
    description: 'The room that a RAID LV keeps for reshaping.',
    get: reshapeSize,
  },
  reshape_len_le: {
    type: 'number',
    heading: 'RSize',
    description: 'That room, in extents.',
    get: ({ segment }) => segment && reshapeRoom(segment),
  },
  data_copies: {
    type: 'number',
    heading: '#Cpy',
    description: 'How many times the data is held, counting parity as a copy.',
    get: ({ segment }) => segment && dataCopies(segment),
  },
  data_offset: {
    type: 'number',
    heading: 'DOff',
    description: 'The sector at which data begins on each RAID image.',
    get: dataOffset,
  },
  new_data_offset: {
    type: 'number',
    heading: 'NOff',
    description: 'The sector at which data begins after a reshape; as in lvm2, always data_offset.',
    get: dataOffset,
  },
  parity_chunks: {
    type: 'number',
    heading: '#Par',
    description: 'How many images a RAID LV can lose.',
    get: ({ segment }) => (segment ? parityChunks(segment) : NO_SEGMENT_PARITY),
  },
  stripe_size: {
    type: 'size',
    heading: 'Stripe',
    description: 'How much is written to one stripe before the next.',
    get: ({ segment }) => BigInt(segment?.is('striped') || segment?.is('raid') ? segment.stripeSize : 0),
  },
  region_size: {
    type: 'size',
    heading: 'Region',
    description: 'The unit in which a mirror or RAID LV tracks what is in sync.',
    get: ({ segment }) => BigInt(segment?.is('mirror') || segment?.is('raid') ? segment.regionSize : 0),
  },
  chunk_size: {
    type: 'size',
    heading: 'Chunk',
    description: 'The unit in which a snapshot, thin pool or cache hands out space.',
    get: ({ segment }) => BigInt(segment ? chunkSize(segment) : 0),
  },
})
