import { count, wideCount } from '../model/entries.ts'
import type { LogicalVolume } from '../model/logical-volume.ts'
import { BaseSegment, type Extents, type SegmentText } from './base.ts'

interface PlainThin extends Extents {
  readonly poolName: string
  readonly deviceId: number
  readonly transactionId: number
}

export class ThinSegment extends BaseSegment {
  static readonly types = ['thin']
  readonly kind = 'thin'
  readonly pool: LogicalVolume
  /** Its number within the pool. */
  readonly deviceId: number
  readonly transactionId: bigint
  readonly origin: LogicalVolume | undefined
  readonly externalOrigin: LogicalVolume | undefined
  /** The LV that this snapshot is to replace. */
  readonly mergeTarget: LogicalVolume | undefined

  /** @param plain All that the section says, where that has been read already. */
  constructor(text: SegmentText, plain?: PlainThin) {
    super(text, plain)
    if (plain) {
      this.deviceId = plain.deviceId
      this.transactionId = BigInt(plain.transactionId)
      this.pool = this.link(plain.poolName, 'thin-pool', 'thin_pool')
      return
    }
    this.deviceId = count(this.section, 'device_id')
    this.transactionId = wideCount(this.section, 'transaction_id')
    this.origin = this.optionalLvAt('origin', 'thin-origin')
    this.pool = this.lvAt('thin_pool', 'thin-pool')
    this.mergeTarget = this.optionalLvAt('merge', 'thin-merge-target')
    this.externalOrigin = this.optionalLvAt('external_origin', 'external-origin')
  }
}
