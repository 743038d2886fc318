import type { Section } from '../../config/syntax/section.ts'
import { count, optionalText } from '../model/entries.ts'
import type { LogicalVolume } from '../model/logical-volume.ts'
import { areaOn, BaseSegment, type SegmentText } from './base.ts'

export class VdoPoolSegment extends BaseSegment {
  static readonly types = ['vdo-pool']
  readonly kind = 'vdo-pool'
  readonly data: LogicalVolume
  /** The sectors left unused at each end of the virtual device. */
  readonly headerSize: number
  readonly virtualExtents: number
  readonly parameters: Readonly<ReturnType<typeof readParameters>>

  constructor(text: SegmentText) {
    super(text)
    this.data = this.lvAt('data', 'vdo-data')
    this.areas = [areaOn(this.data)]
    this.headerSize = count(this.section, 'header_size')
    this.virtualExtents = count(this.section, 'virtual_extents')
    this.parameters = readParameters(this.section)
  }
}

function readParameters(section: Section) {
  const isOn = (key: string): boolean => count(section, key, 0) !== 0
  return {
    compression: isOn('use_compression'),
    deduplication: isOn('use_deduplication'),
    metadataHints: isOn('use_metadata_hints'),
    sparseIndex: isOn('use_sparse_index'),
    minimumIoBytes: count(section, 'minimum_io_size'),
    blockMapCacheMib: count(section, 'block_map_cache_size_mb'),
    blockMapEraLength: count(section, 'block_map_era_length'),
    indexMemoryMib: count(section, 'index_memory_size_mb'),
    slabMib: count(section, 'slab_size_mb'),
    maxDiscard: count(section, 'max_discard'),
    ackThreads: count(section, 'ack_threads'),
    bioThreads: count(section, 'bio_threads'),
    bioRotation: count(section, 'bio_rotation'),
    cpuThreads: count(section, 'cpu_threads'),
    hashZoneThreads: count(section, 'hash_zone_threads'),
    logicalThreads: count(section, 'logical_threads'),
    physicalThreads: count(section, 'physical_threads'),
    writePolicy: optionalText(section, 'write_policy') ?? 'auto',
  }
}
