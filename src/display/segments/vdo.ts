import { SECTOR } from '../../machine/block-source.ts'
import { indented, line, list, percent, type Quantity, size } from '../description.ts'
import { reported } from '../rows.ts'
import { describeArea } from './area.ts'
import type { Describer } from './describer.ts'

const usedSize = reported('vdo_used_size', 'size')

const bytes = (count: number): Quantity => size(Math.floor(count / SECTOR))
const mebibytes = (count: number): Quantity => bytes(count * 2 ** 20)

export const vdo: Describer<'vdo'> = {
  lv: ({ pool }) => ({ relations: line('LV VDO Pool name', { pool_lv: pool.name }) }),
  map(segment, row) {
    const areas = segment.areas.map(area => describeArea(area, segment, row))
    return indented(list('areas', areas))
  },
}

export const vdoPool: Describer<'vdo-pool'> = {
  lv({ lv, data }, row) {
    const { live } = row.scope
    const status = live.status(lv, 'vdo-pool')
    const running = status && [
      line('LV VDO Pool usage', { data_percent: percent(live.dataPercent(lv)) }),
      line('LV VDO Pool saving', { saving_percent: percent(live.savingPercent(lv)) }),
      line('LV VDO Operating mode', { operating_mode: status.mode }),
      line('LV VDO Index state', { index_state: status.indexState }),
      line('LV VDO Compression st', { compression_state: status.compressionState }),
      line('LV VDO Used size', { used_size: size(usedSize(row) ?? 0n) }),
    ]
    return { relations: [line('LV VDO Pool data', { data_lv: data.name }), running] }
  },

  map: ({ lv, virtualExtents, headerSize, parameters }) => [
    line('Virtual size', { virtual_size: size(lv.vg.sectorsIn(virtualExtents) + 2n * BigInt(headerSize)) }),
    line('Header size', { header_size: size(headerSize) }),
    line('Compression', { compression: parameters.compression }),
    line('Deduplication', { deduplication: parameters.deduplication }),
    parameters.metadataHints && line('Metadata hints', { metadata_hints: true }),
    line('Minimum IO size', { minimum_io_size: bytes(parameters.minimumIoBytes) }),
    line('Block map cache sz', { block_map_cache_size: mebibytes(parameters.blockMapCacheMib) }),
    line('Block map era length', { block_map_era_length: parameters.blockMapEraLength }),
    line('Sparse index', { sparse_index: parameters.sparseIndex }),
    line('Index memory size', { index_memory_size: mebibytes(parameters.indexMemoryMib) }),
    line('Slab size', { slab_size: mebibytes(parameters.slabMib) }),
    line('# Ack threads', { ack_threads: parameters.ackThreads }),
    line('# Bio threads', { bio_threads: parameters.bioThreads }),
    line('Bio rotation', { bio_rotation: parameters.bioRotation }),
    line('# CPU threads', { cpu_threads: parameters.cpuThreads }),
    line('# Hash zone threads', { hash_zone_threads: parameters.hashZoneThreads }),
    line('# Logical threads', { logical_threads: parameters.logicalThreads }),
    line('# Physical threads', { physical_threads: parameters.physicalThreads }),
    line('Max discard', { max_discard: parameters.maxDiscard }),
    parameters.writePolicy !== 'auto' && line('Write policy', { write_policy: parameters.writePolicy }),
  ],
}
