import { count, numbers, text, wideCount } from '../model/entries.ts'
import type { LogicalVolume } from '../model/logical-volume.ts'
import { areaOn, BaseSegment, type SegmentText } from './base.ts'

const SETTINGS = [
  'journal_sectors',
  'interleave_sectors',
  'buffer_sectors',
  'journal_watermark',
  'commit_time',
  'bitmap_flush_interval',
  'sectors_per_bit',
  'allow_discards',
]

/** Checksums beneath one image of a RAID LV. */
export class IntegritySegment extends BaseSegment {
  static readonly types = ['integrity']
  readonly kind = 'integrity'
  readonly origin: LogicalVolume
  readonly metadata: LogicalVolume | undefined
  readonly dataSectors: bigint
  /** J for a journal, B for a bitmap. */
  readonly mode: string
  /** In bytes. */
  readonly tagSize: number
  readonly blockSize: number
  readonly hash: string
  readonly recalculate: boolean
  /** Only those that were set. */
  readonly settings: ReadonlyMap<string, bigint>

  constructor(source: SegmentText) {
    super(source)
    const { section } = this
    this.origin = this.lvAt('origin', 'integrity-origin')
    this.metadata = this.optionalLvAt('meta_dev', 'integrity-metadata')
    this.areas = [areaOn(this.origin)]
    this.dataSectors = wideCount(section, 'data_sectors')
    this.mode = text(section, 'mode')
    this.tagSize = count(section, 'tag_size')
    this.blockSize = count(section, 'block_size')
    this.hash = text(section, 'internal_hash')
    this.recalculate = count(section, 'recalculate', 0) !== 0
    this.settings = numbers(section, SETTINGS)
  }
}
