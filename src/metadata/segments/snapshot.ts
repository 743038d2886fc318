import { count } from '../model/entries.ts'
import type { LogicalVolume } from '../model/logical-volume.ts'
import { BaseSegment, type SegmentText } from './base.ts'

/** A classic snapshot. Its own LV is internal: users know it by the name of its store. */
export class SnapshotSegment extends BaseSegment {
  static readonly types = ['snapshot']
  readonly kind = 'snapshot'
  readonly chunkSize: number
  readonly merging: boolean
  readonly origin: LogicalVolume
  readonly store: LogicalVolume

  constructor(text: SegmentText) {
    super(text)
    this.chunkSize = count(this.section, 'chunk_size')
    this.merging = this.section.get('merging_store') !== undefined
    this.origin = this.lvAt('origin', 'snapshot-origin')
    this.store = this.lvAt(this.merging ? 'merging_store' : 'cow_store', 'snapshot-store')
    if (this.store === this.origin) throw this.section.fault('a snapshot cannot be its own origin', 'origin')
  }
}
