import type { LogicalVolume } from '../model/logical-volume.ts'
import { areaOn, BaseSegment, type SegmentText } from './base.ts'
import { type CacheTuning, readCacheTuning } from './cache-tuning.ts'

export class CachePoolSegment extends BaseSegment {
  static readonly types = ['cache-pool']
  readonly kind = 'cache-pool'
  readonly data: LogicalVolume
  readonly metadata: LogicalVolume
  private readonly stated: CacheTuning

  constructor(text: SegmentText) {
    super(text)
    this.data = this.lvAt('data', 'cache-data')
    this.metadata = this.lvAt('metadata', 'cache-metadata')
    this.areas = [areaOn(this.data)]
    this.stated = readCacheTuning(this.section)
  }

  /** What a pool in use leaves unsaid has the value that it had before lvm2 recorded it. */
  get tuning(): CacheTuning {
    if (!this.lv.userAs('cache-pool')) return this.stated
    const { mode = 'writethrough', policy = 'mq', metadataFormat = 1 } = this.stated
    return { ...this.stated, mode, policy, metadataFormat }
  }
}
