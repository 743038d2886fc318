import { count } from '../model/entries.ts'
import { type Area, BaseSegment, type Extents, type SegmentText } from './base.ts'
import type { Segment } from './index.ts'

/** Extents straight from PVs. With one stripe it is called linear. */
export class StripedSegment extends BaseSegment {
  static readonly types = ['striped', 'linear']
  readonly kind = 'striped'
  readonly stripeSize: number

  /** @param linear What the section says, where that has been read already. */
  constructor(text: SegmentText, linear?: Extents & { readonly area: Area }) {
    super(text, linear)
    const stripes = linear ? 1 : count(this.section, 'stripe_count')
    this.type = stripes === 1 ? 'linear' : 'striped'
    this.stripeSize = stripes === 1 ? 0 : count(this.section, 'stripe_size')
    this.areas = linear
      ? [linear.area]
      : this.areasAt('stripes', 'layer', stripes, Math.floor(this.extentCount / stripes))
  }

  override get areaExtents(): number {
    return Math.floor(this.extentCount / this.areas.length)
  }

  protected override continuesIn(next: Segment): boolean {
    return (
      next.is('striped') &&
      next.areas.length === this.areas.length &&
      next.stripeSize === this.stripeSize &&
      this.areas.every(({ pv, start }, n) => {
        const after = next.areas[n]
        return pv !== undefined && after?.pv === pv && after.start === start + this.areaExtents
      }) &&
      next.tags.toSorted().join() === this.tags.toSorted().join()
    )
  }
}
