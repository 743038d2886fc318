import { count, optionalNumber, optionalText, wideCount } from '../model/entries.ts'
import type { LogicalVolume } from '../model/logical-volume.ts'
import { areaOn, BaseSegment, type SegmentText } from './base.ts'

export class ThinPoolSegment extends BaseSegment {
  static readonly types = ['thin-pool']
  readonly kind = 'thin-pool'
  readonly data: LogicalVolume
  readonly metadata: LogicalVolume
  readonly transactionId: bigint
  readonly chunkSize: number
  readonly discards: string
  readonly zeroesNewBlocks: boolean
  /** Whether the metadata LV is used only up to the old, smaller limit. Undefined before lvm2 recorded it. */
  readonly cropsMetadata: boolean | undefined
  /** Thin LVs that lvm2 has yet to create or delete in the kernel's own metadata. */
  readonly pendingMessages: number

  constructor(text: SegmentText) {
    super(text)
    const { section } = this
    this.data = this.lvAt('pool', 'thin-data')
    this.metadata = this.lvAt('metadata', 'thin-metadata')
    this.areas = [areaOn(this.data)]
    this.transactionId = wideCount(section, 'transaction_id')
    this.chunkSize = count(section, 'chunk_size')
    this.discards = optionalText(section, 'discards')?.toLowerCase() ?? 'ignore'
    this.zeroesNewBlocks = count(section, 'zero_new_blocks', 0) !== 0
    const crop = optionalNumber(section, 'crop_metadata')
    this.cropsMetadata = crop === undefined ? undefined : crop !== 0
    this.pendingMessages = section.sections().length
  }
}
