import type { Segment, SegmentOf } from '../../metadata/segments/index.ts'
import type { Description } from '../description.ts'
import type { LvRow } from '../rows.ts'

export interface LvLines {
  /** Come before the LV's status. */
  readonly relations?: Description
  /** Come after its size. */
  readonly usage?: Description
}

/** What `lvdisplay` says of one kind of segment. */
export interface Describer<Kind extends Segment['kind']> {
  /** In the paragraph of an LV that begins with such a segment. */
  lv?(segment: SegmentOf<Kind>, row: LvRow): LvLines
  /** With `--maps`, beneath the segment's type. */
  map?(segment: SegmentOf<Kind>, row: LvRow): Description
}
