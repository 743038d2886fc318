import type { Settings } from '../../config/settings.ts'
import type { Live } from '../../live/live.ts'
import type { HistoricalLv } from '../../metadata/model/historical-lv.ts'
import type { LogicalVolume } from '../../metadata/model/logical-volume.ts'
import type { PvSegment } from '../../metadata/model/physical-volume.ts'
import type { FoundPv } from '../../metadata/scan/found-pv.ts'
import type { FoundVg } from '../../metadata/scan/found-vg.ts'
import type { Segment } from '../../metadata/segments/index.ts'

/** What all the rows of one report share. */
export interface Scope {
  readonly live: Live
  readonly settings: Settings
  /** `--history`: lists of ancestors and descendants name removed LVs too. */
  readonly withHistory?: boolean
  /**
   * The report shows, sorts or selects on a field of `lv-status` or `lv-info-status`.
   * lvm2 then describes a pool by its inner device, even in the fields of `lv-info`.
   */
  readonly withStatus?: boolean
  /** There are PVs in no VG. lvm2 then gives their format to the plain devices of `pvs -a` too. */
  readonly withOrphans?: boolean
  warn(message: string): void
}

/** The objects that one line of a report describes. A free run of extents has no `lv`, and nor has a removed LV. */
export interface Row {
  readonly scope: Scope
  readonly group: FoundVg | undefined
  readonly pv: FoundPv | undefined
  readonly pvSegment: PvSegment | undefined
  readonly lv: LogicalVolume | undefined
  readonly historical: HistoricalLv | undefined
  readonly segment: Segment | undefined
}

/** The row of an LV or of one of its segments, which need not be made unless a field asks for it. */
export class LvRow implements Row {
  readonly pv = undefined
  readonly pvSegment = undefined
  readonly historical = undefined

  constructor(
    readonly scope: Scope,
    readonly group: FoundVg,
    readonly lv: LogicalVolume,
    private readonly segmentNumber?: number,
  ) {}

  get segment(): Segment | undefined {
    return this.segmentNumber === undefined ? undefined : this.lv.segments[this.segmentNumber]
  }
}
