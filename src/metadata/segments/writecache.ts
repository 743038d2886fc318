import { count, numbers, optionalText } from '../model/entries.ts'
import type { LogicalVolume } from '../model/logical-volume.ts'
import { areaOn, BaseSegment, type SegmentText } from './base.ts'

const SETTINGS = [
  'high_watermark',
  'low_watermark',
  'writeback_jobs',
  'autocommit_blocks',
  'autocommit_time',
  'fua',
  'nofua',
  'cleaner',
  'max_age',
  'metadata_only',
  'pause_writeback',
]

export class WritecacheSegment extends BaseSegment {
  static readonly types = ['writecache']
  readonly kind = 'writecache'
  readonly origin: LogicalVolume
  readonly volume: LogicalVolume
  /** In bytes. */
  readonly blockSize: number
  /** Only those that were set. */
  readonly settings: ReadonlyMap<string, bigint>
  /** A setting that lvm2 did not know, and hands to the kernel as it is. */
  readonly otherSetting: readonly [key: string, value: string] | undefined

  constructor(text: SegmentText) {
    super(text)
    const { section } = this
    this.origin = this.lvAt('origin', 'writecache-origin')
    this.volume = this.lvAt('writecache', 'writecache-volume')
    this.areas = [areaOn(this.origin)]
    this.blockSize = count(section, 'writecache_block_size')
    this.settings = numbers(section, SETTINGS)
    const key = optionalText(section, 'writecache_setting_key')
    this.otherSetting = key === undefined ? undefined : [key, optionalText(section, 'writecache_setting_val') ?? '']
  }
}
