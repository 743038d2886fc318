import { NONE } from '../../../base/none.ts'
import type { NamedText } from '../../../base/syntax-fault.ts'
import { Section } from '../../../config/syntax/section.ts'
import type { Names } from '../../segments/base.ts'
import type { Segment, SegmentOf } from '../../segments/index.ts'
import { StripedSegment } from '../../segments/striped.ts'
import { ThinSegment } from '../../segments/thin.ts'
import type { AllocationPolicy } from '../allocation-policy.ts'
import type { Flags, LvFlag } from '../flags.ts'
import type { Link } from '../link.ts'
import { LogicalVolume } from '../logical-volume.ts'
import type { VolumeGroup } from '../volume-group.ts'
import { creationTimeAt, idAt, PART, pieceAt, segmentStart, tagsAt } from './text.ts'

/** What the plain LVs of a VG that have the same flags, and the same pool or none, have in common. */
export interface PlainKind {
  readonly source: NamedText
  readonly names: Names
  readonly flags: Flags<LvFlag>
  readonly visible: boolean
  /** Undefined for linear LVs. */
  readonly poolName: string | undefined
}

/** An LV in the form that `text.ts` describes, and known to be sound. Its segments are made only when wanted. */
export class PlainLv extends LogicalVolume {
  constructor(
    vg: VolumeGroup,
    name: string,
    offset: number,
    readonly kind: PlainKind,
    private readonly extents: number,
    private readonly pieces: number,
  ) {
    super(vg, name, offset)
  }

  override get kin(): object | undefined {
    return this.kind.visible && this.users.length === 0 ? this.kind : undefined
  }

  override get id(): string {
    return idAt(this.kind.source.text, this.offset)
  }

  override get flags(): Flags<LvFlag> {
    return this.kind.flags
  }

  override get tags(): readonly string[] {
    return tagsAt(this.kind.source.text, this.offset)
  }

  override get creationTime(): number | undefined {
    return creationTimeAt(this.kind.source.text, this.offset) || undefined
  }

  override get allocationPolicy(): AllocationPolicy {
    return 'inherit'
  }

  override get extentCount(): number {
    return this.extents
  }

  override get segmentCount(): number {
    return this.pieces
  }

  override get visible(): boolean {
    return this.users.length === 0 ? this.kind.visible : super.visible
  }

  override as<Kind extends Segment['kind']>(kind: Kind): SegmentOf<Kind> | undefined {
    return kind === (this.kind.poolName === undefined ? 'striped' : 'thin') ? super.as(kind) : undefined
  }

  protected override readSegments(): readonly Segment[] {
    const segments = new Array<Segment>(this.pieces)
    for (let n = 0, at = this.offset; n < segments.length; n++) {
      const piece = pieceAt(this.kind.source.text, at)
      segments[n] = this.segmentOf(piece)
      at += piece[0].length
    }
    return segments
  }

  private segmentOf(piece: RegExpExecArray): Segment {
    const { source, names, poolName } = this.kind
    const section = new Section(source, segmentStart(source.text, piece.index))
    const text = { lv: this, section, names, type: poolName === undefined ? 'linear' : 'thin', typeFlags: NONE }
    const start = Number(piece[PART.start])
    const count = Number(piece[PART.count])
    const pv = poolName === undefined && names.pvs.get(piece[PART.pv] ?? '')
    if (pv) {
      const area = { pv, lv: undefined, start: Number(piece[PART.pvStart]) }
      return new StripedSegment(text, { start, count, area })
    }
    const deviceId = Number(piece[PART.deviceId])
    const transactionId = Number(piece[PART.transactionId])
    return new ThinSegment(text, { start, count, poolName: poolName ?? '', deviceId, transactionId })
  }
}

/** A plain thin LV's reference to its pool, which can be counted without making the segment. */
export class PoolLink implements Link {
  readonly role = 'thin-pool'

  constructor(
    private readonly user: PlainLv,
    readonly lv: LogicalVolume,
  ) {}

  get segment(): Segment {
    const [segment] = this.user.segments
    if (!segment) throw new Error(`${this.user.fullName} has no segment`)
    return segment
  }
}
