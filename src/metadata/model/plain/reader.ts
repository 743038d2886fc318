import type { Stretch } from '../../../config/syntax/outline.ts'
import type { Names } from '../../segments/base.ts'
import type { ExtentTally } from '../extent-tally.ts'
import { lvFlags } from '../flags.ts'
import type { LogicalVolume } from '../logical-volume.ts'
import type { VolumeGroup } from '../volume-group.ts'
import { type PlainKind, PlainLv } from './plain-lv.ts'
import { flagWordsIn, PART, pieceAt } from './text.ts'

/** Makes the plain LVs of one VG, and counts their extents. It checks all that `readSegments` would. */
export class PlainReader {
  /** The first LV of each kind. */
  readonly samples: PlainLv[] = []
  private readonly kindsByFlags = new Map<string | undefined, Map<string | undefined, PlainKind>>()

  constructor(
    private readonly vg: VolumeGroup,
    private readonly names: Names,
    private readonly tally: ExtentTally,
  ) {}

  /** Adds the LVs of a stretch to a list. False if one is faulty or needs coalescing: all is then to be thrown away. */
  read({ start, end }: Stretch, lvs: LogicalVolume[]): boolean {
    const { text } = this.vg.section.source
    for (let at = start; at < end; ) {
      const head = pieceAt(text, at)
      const name = head[PART.name]
      const segments = Number(head[PART.segments])
      if (name === undefined || segments === 0) return false
      let extents = 0
      let before: RegExpExecArray | undefined
      for (let n = 0; n < segments; n++) {
        if (at >= end) return false
        const piece = before ? pieceAt(text, at) : head
        if (before && (piece[PART.name] !== undefined || continues(before, piece))) return false
        const count = Number(piece[PART.count])
        if (count === 0 || Number(piece[PART.start]) !== extents) return false
        if (piece[PART.pv] !== undefined && !this.allocate(piece, count)) return false
        extents += count
        at += piece[0].length
        before = piece
      }
      const known = this.kindsByFlags.get(head[PART.flags])?.get(head[PART.pool])
      const lv = new PlainLv(this.vg, name, head.index, known ?? this.addKind(head), extents, segments)
      if (!known) this.samples.push(lv)
      lvs.push(lv)
    }
    return true
  }

  /** False if the VG has no such extents. */
  private allocate(piece: RegExpExecArray, count: number): boolean {
    const pv = this.names.pvs.get(piece[PART.pv] ?? '')
    const start = Number(piece[PART.pvStart])
    if (!pv || start + count > pv.extentCount) return false
    this.tally.add(pv, start, count)
    return true
  }

  private addKind(head: RegExpExecArray): PlainKind {
    const { source } = this.vg.section
    const flags = lvFlags(flagWordsIn(head))
    const kind = { source, names: this.names, flags, visible: flags.has('VISIBLE'), poolName: head[PART.pool] }
    const byPool = this.kindsByFlags.get(head[PART.flags]) ?? new Map<string | undefined, PlainKind>()
    this.kindsByFlags.set(head[PART.flags], byPool.set(kind.poolName, kind))
    return kind
  }
}

const continues = (before: RegExpExecArray, piece: RegExpExecArray): boolean =>
  before[PART.pv] === piece[PART.pv] &&
  Number(before[PART.pvStart]) + Number(before[PART.count]) === Number(piece[PART.pvStart])
