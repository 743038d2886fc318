import type { Section } from '../../config/syntax/section.ts'
import type { Segment } from '../segments/index.ts'
import { count, optionalText, uuid, wideCount, words } from './entries.ts'
import { Flags, flagWords, PV_FLAGS, type PvFlag } from './flags.ts'
import type { VolumeGroup } from './volume-group.ts'

/** A run of a PV's extents, and the segment that holds them unless they are free. */
export interface PvSegment {
  readonly start: number
  readonly count: number
  readonly segment: Segment | undefined
}

export interface Allocation extends PvSegment {
  readonly segment: Segment
}

/** A PV as its VG's metadata describes it. Sizes are in sectors. */
export class PhysicalVolume {
  /** Its name within the text: pv0, pv1, ... */
  readonly key: string
  readonly id: string
  readonly flags: Flags<PvFlag>
  readonly size: bigint
  readonly peStart: bigint
  readonly extentCount: number
  readonly bootloaderStart: bigint
  readonly bootloaderSize: bigint

  constructor(
    readonly vg: VolumeGroup,
    readonly section: Section,
  ) {
    this.key = section.name
    this.id = uuid(section, 'id')
    this.flags = new Flags(PV_FLAGS, flagWords(section))
    this.size = wideCount(section, 'dev_size', 0n)
    this.peStart = wideCount(section, 'pe_start')
    this.extentCount = count(section, 'pe_count')
    this.bootloaderStart = wideCount(section, 'ba_start', 0n)
    this.bootloaderSize = wideCount(section, 'ba_size', 0n)
  }

  /** The device's name when the metadata was last written. */
  get deviceHint(): string | undefined {
    return optionalText(this.section, 'device')
  }

  get deviceId(): string | undefined {
    return optionalText(this.section, 'device_id')
  }

  get deviceIdType(): string | undefined {
    return optionalText(this.section, 'device_id_type')
  }

  get tags(): readonly string[] {
    return words(this.section, 'tags')
  }

  get allocatedExtents(): number {
    return this.vg.allocatedExtentsOn(this)
  }

  /** All extents in order: the allocations, and the free runs between them. */
  get segments(): PvSegment[] {
    const runs: PvSegment[] = []
    let end = 0
    for (const allocation of this.vg.allocationsOn(this)) {
      if (allocation.start > end) runs.push({ start: end, count: allocation.start - end, segment: undefined })
      runs.push(allocation)
      end = Math.max(end, allocation.start + allocation.count)
    }
    if (end < this.extentCount) runs.push({ start: end, count: this.extentCount - end, segment: undefined })
    return runs
  }
}
