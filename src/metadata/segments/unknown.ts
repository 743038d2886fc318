import { isCount } from '../model/entries.ts'
import { BaseSegment, type SegmentText } from './base.ts'

/** A segment of which only the size is known. It refers to nothing, and is never activated. */
export class UnknownSegment extends BaseSegment {
  readonly kind = 'unknown'

  /** @param foreign True for a vendor's or a newer lvm2's type; false for a known type that is malformed. */
  constructor(
    text: SegmentText,
    readonly foreign: boolean,
  ) {
    const [start, count] = [text.section.get('start_extent'), text.section.get('extent_count')]
    super(text, foreign ? undefined : { start: isCount(start) ? start : 0, count: isCount(count) ? count : 0 })
  }
}
