import { BaseSegment } from './base.ts'
import type { Segment } from './index.ts'

/** Extents with no storage: they read as zeros, or fail. */
export class VirtualSegment extends BaseSegment {
  static readonly types = ['zero', 'error']
  readonly kind = 'virtual'

  protected override continuesIn(next: Segment): boolean {
    return next.type === this.type
  }
}
