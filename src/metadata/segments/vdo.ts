import { count } from '../model/entries.ts'
import type { LogicalVolume } from '../model/logical-volume.ts'
import { areaOn, BaseSegment, type SegmentText } from './base.ts'

export class VdoSegment extends BaseSegment {
  static readonly types = ['vdo']
  readonly kind = 'vdo'
  readonly pool: LogicalVolume

  constructor(text: SegmentText) {
    super(text)
    this.pool = this.lvAt('vdo_pool', 'vdo-pool')
    this.areas = [areaOn(this.pool, count(this.section, 'vdo_offset'))]
  }
}
