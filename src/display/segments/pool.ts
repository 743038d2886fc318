import type { SegmentOf } from '../../metadata/segments/index.ts'
import { type Description, line } from '../description.ts'

export const poolParts = ({ metadata, data }: SegmentOf<'thin-pool' | 'cache-pool'>): Description => [
  line('LV Pool metadata', { metadata_lv: metadata.name }),
  line('LV Pool data', { data_lv: data.name }),
]
