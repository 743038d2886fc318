import { count } from '../model/entries.ts'
import type { LogicalVolume } from '../model/logical-volume.ts'
import { BaseSegment, type SegmentText } from './base.ts'

/** An old-style mirror. pvmove's temporary LV is one too, with its areas straight on the PVs. */
export class MirrorSegment extends BaseSegment {
  static readonly types = ['mirror']
  readonly kind = 'mirror'
  readonly regionSize: number
  /** How far a pvmove had come when the metadata was last written. */
  readonly extentsMoved: number
  readonly log: LogicalVolume | undefined

  constructor(text: SegmentText) {
    super(text)
    this.regionSize = count(this.section, 'region_size', 0)
    this.extentsMoved = count(this.section, 'extents_moved', 0)
    this.log = this.optionalLvAt('mirror_log', 'mirror-log')
    this.areas = this.areasAt('mirrors', 'mirror-image', count(this.section, 'mirror_count'), this.extentCount)
  }
}
