import type { LogicalVolume } from '../../../metadata/model/logical-volume.ts'
import { fieldsOf } from '../define.ts'
import type { Row } from '../row.ts'
import { markedName, pvName } from '../rules/names.ts'

/** A run of extents on a PV, or the whole of an LV. */
interface Place {
  readonly name: string
  readonly start: number
  readonly count: number
}

type Naming = 'bare' | 'marked'

const startOf = ({ name, start }: Place): string => `${name}(${start})`

const rangeOf = ({ name, start, count }: Place): string => `${name}:${start}-${start + count - 1}`

function wholeLv({ scope }: Row, lv: LogicalVolume, naming: Naming): Place {
  return { name: naming === 'marked' ? markedName(scope, lv) : lv.name, start: 0, count: lv.extentCount }
}

function dataPlaces(row: Row, naming: Naming): Place[] {
  const { segment, group, scope } = row
  if (!segment) return []
  return segment.areas.map(({ lv, pv, start }) =>
    lv ? wholeLv(row, lv, naming) : { name: pvName(scope, group?.pv(pv)), start, count: segment.areaExtents },
  )
}

function metadataPlaces(row: Row, naming: Naming): Place[] {
  return row.segment?.is('raid') ? row.segment.metadata.map(lv => wholeLv(row, lv, naming)) : []
}

const extentCount = ({ segment, pvSegment }: Row): number => segment?.extentCount ?? pvSegment?.count ?? 0

export const SEGMENT_PLACEMENT = fieldsOf('seg', {
  seg_start: {
    type: 'size',
    heading: 'Start',
    description: 'Where within the LV the segment begins.',
    get: ({ segment }) => segment?.lv.vg.sectorsIn(segment.start) ?? 0n,
  },
  seg_start_pe: {
    type: 'number',
    heading: 'Start',
    description: 'The first extent of the segment, counted within the LV.',
    get: ({ segment }) => segment?.start ?? 0,
  },
  seg_size: {
    type: 'size',
    heading: 'SSize',
    description: 'The size of the segment.',
    get: row => row.group?.vg.sectorsIn(extentCount(row)) ?? 0n,
  },
  seg_size_pe: {
    type: 'number',
    treatedAs: 'size',
    heading: 'SSize',
    description: 'How many extents the segment has.',
    get: extentCount,
  },
  seg_tags: {
    type: 'list',
    heading: 'Seg Tags',
    sorted: true,
    description: 'The tags of the segment.',
    get: ({ segment }) => segment?.tags ?? [],
  },
  seg_pe_ranges: {
    type: 'list',
    heading: 'PE Ranges',
    delimiter: ' ',
    description: 'The extents beneath the segment, as NAME:FIRST-LAST with spaces between.',
    get: row => dataPlaces(row, 'bare').map(rangeOf),
  },
  seg_le_ranges: {
    type: 'list',
    heading: 'LE Ranges',
    description: 'The extents beneath the segment, as NAME:FIRST-LAST with internal LVs in brackets.',
    get: row => dataPlaces(row, 'marked').map(rangeOf),
  },
  seg_metadata_le_ranges: {
    type: 'list',
    heading: 'Metadata LE Ranges',
    description: 'The extents of the metadata LVs of a RAID segment.',
    get: row => metadataPlaces(row, 'marked').map(rangeOf),
  },
  devices: {
    type: 'list',
    heading: 'Devices',
    delimiter: ',',
    description: 'The PVs or LVs beneath the segment, each with its first extent.',
    get: row => dataPlaces(row, 'bare').map(startOf),
  },
  metadata_devices: {
    type: 'list',
    heading: 'Metadata Devs',
    delimiter: ',',
    description: 'The metadata LVs of a RAID segment, each with its first extent.',
    get: row => metadataPlaces(row, 'bare').map(startOf),
  },
})
