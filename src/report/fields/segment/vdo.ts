import type { SegmentOf } from '../../../metadata/segments/index.ts'
import { EMPTY_IS_UNDEFINED, fieldsOf } from '../define.ts'
import type { Row } from '../row.ts'
import { toSectors } from '../rules/metadata-areas.ts'
import { vdoPoolOf } from '../rules/pools.ts'

const SECTORS_IN_MIB = 2048n
const BLANK = { shown: '' }

type Parameters = SegmentOf<'vdo-pool'>['parameters']

const parameter =
  <Key extends keyof Parameters>(key: Key) =>
  ({ segment }: Row): Parameters[Key] | undefined =>
    vdoPoolOf(segment)?.parameters[key]

const sizeOf =
  (sectors: (pool: SegmentOf<'vdo-pool'>) => bigint) =>
  ({ segment }: Row): bigint | undefined => {
    const pool = vdoPoolOf(segment)
    return pool && sectors(pool)
  }

const mebibytes = (key: keyof Parameters & `${string}Mib`) =>
  sizeOf(pool => BigInt(pool.parameters[key]) * SECTORS_IN_MIB)

export const SEGMENT_VDO = fieldsOf('seg', {
  vdo_compression: {
    type: 'binary',
    heading: 'VDOCompression',
    words: ['enabled'],
    absent: BLANK,
    description: 'The VDO pool is set to compress.',
    get: parameter('compression'),
  },
  vdo_deduplication: {
    type: 'binary',
    heading: 'VDODeduplication',
    words: ['enabled'],
    absent: BLANK,
    description: 'The VDO pool is set to store equal blocks once.',
    get: parameter('deduplication'),
  },
  vdo_minimum_io_size: {
    type: 'size',
    treatedAs: 'number',
    heading: 'VDOMinimumIOSize',
    description: 'The smallest request that the VDO pool takes.',
    get: sizeOf(pool => toSectors(BigInt(pool.parameters.minimumIoBytes))),
  },
  vdo_block_map_cache_size: {
    type: 'size',
    heading: 'VDOBlockMapCacheSize',
    description: 'The memory in which the VDO pool caches its block map.',
    get: mebibytes('blockMapCacheMib'),
  },
  vdo_block_map_era_length: {
    type: 'number',
    heading: 'VDOBlockMapEraLength',
    description: 'How long changed pages of the block map may stay unwritten.',
    get: parameter('blockMapEraLength'),
  },
  vdo_use_sparse_index: {
    type: 'binary',
    heading: 'VDOSparseIndex',
    words: ['enabled'],
    absent: BLANK,
    description: 'The VDO index covers more data, less exactly.',
    get: parameter('sparseIndex'),
  },
  vdo_index_memory_size: {
    type: 'size',
    heading: 'VDOIndexMemorySize',
    description: 'The memory for the index of the VDO pool.',
    get: mebibytes('indexMemoryMib'),
  },
  vdo_slab_size: {
    type: 'size',
    heading: 'VDOSlabSize',
    description: 'The step by which the VDO pool can grow.',
    get: mebibytes('slabMib'),
  },
  vdo_ack_threads: {
    type: 'number',
    heading: 'VDOAckThreads',
    description: 'The VDO threads that complete requests.',
    get: parameter('ackThreads'),
  },
  vdo_bio_threads: {
    type: 'number',
    heading: 'VDOBioThreads',
    description: 'The VDO threads that send requests to the storage.',
    get: parameter('bioThreads'),
  },
  vdo_bio_rotation: {
    type: 'number',
    heading: 'VDOBioRotation',
    description: 'How many requests one such thread gets before the next has its turn.',
    get: parameter('bioRotation'),
  },
  vdo_cpu_threads: {
    type: 'number',
    heading: 'VDOCPUThreads',
    description: 'The VDO threads that hash and compress.',
    get: parameter('cpuThreads'),
  },
  vdo_hash_zone_threads: {
    type: 'number',
    heading: 'VDOHashZoneThreads',
    description: 'The VDO threads that share out work by the hash of a block.',
    get: parameter('hashZoneThreads'),
  },
  vdo_logical_threads: {
    type: 'number',
    heading: 'VDOLogicalThreads',
    description: 'The VDO threads that share out work by logical address.',
    get: parameter('logicalThreads'),
  },
  vdo_physical_threads: {
    type: 'number',
    heading: 'VDOPhysicalThreads',
    description: 'The VDO threads that share out work by physical address.',
    get: parameter('physicalThreads'),
  },
  vdo_max_discard: {
    type: 'number',
    heading: 'VDOMaxDiscard',
    description: 'The largest discard that the VDO pool takes, in blocks of 4 KiB.',
    get: parameter('maxDiscard'),
  },
  vdo_header_size: {
    type: 'size',
    heading: 'VDOHeaderSize',
    description: 'The space left unused at each end of the virtual device of a VDO pool.',
    get: sizeOf(pool => BigInt(pool.headerSize)),
  },
  vdo_use_metadata_hints: {
    type: 'binary',
    heading: 'VDOMetadataHints',
    words: ['enabled'],
    absent: BLANK,
    description: 'The VDO pool marks its metadata writes as urgent. Only the old kvdo module heeds this.',
    get: parameter('metadataHints'),
  },
  vdo_write_policy: {
    type: 'string',
    heading: 'VDOWritePolicy',
    synonyms: EMPTY_IS_UNDEFINED,
    description: 'When the VDO pool calls a write done. Only the old kvdo module heeds this.',
    get: parameter('writePolicy'),
  },
})
