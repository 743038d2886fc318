import type { ChalkInstance } from 'chalk'
import { printable } from '../base/printable.ts'
import { carriesData, type Role } from '../metadata/model/link.ts'
import type { LogicalVolume } from '../metadata/model/logical-volume.ts'
import type { FoundVg } from '../metadata/scan/found-vg.ts'
import type { Segment } from '../metadata/segments/index.ts'
import { byName } from './by-name.ts'
import type { Pen } from './pen.ts'

/** The parts whose names do not tell what they are. */
const CAPTIONS: Partial<Record<Role, string>> = {
  'thin-pool': 'pool',
  'vdo-pool': 'pool',
  'external-origin': 'external origin',
  'snapshot-origin': 'origin',
}
const STROKES = {
  ascii: { branch: '|-', last: '`-', trunk: '| ' },
  unicode: { branch: '├─', last: '└─', trunk: '│ ' },
}

interface Part {
  readonly lv: LogicalVolume
  readonly role?: Role
}

/** Draws the stacks of one VG's LVs. What several LVs share is drawn once, so the picture grows as the VG does. */
export class StackDrawing {
  private readonly drawn = new Set<LogicalVolume>()

  constructor(
    private readonly group: FoundVg,
    private readonly pen: Pen,
  ) {}

  /** The LVs that others are built on come first, so that those need only refer to them. */
  lines(lvs: readonly LogicalVolume[]): string[] {
    const isShared = (lv: LogicalVolume): boolean => lv.users.some(({ role }) => role in CAPTIONS)
    const rank = (lv: LogicalVolume): number => (isShared(lv) ? Number(lv.as('thin') !== undefined) : 2)
    const ordered = lvs.toSorted((a, b) => rank(a) - rank(b) || byName(a, b))
    const lines = [this.pen.colours.bold(printable(this.group.vg.name))]
    this.drawBranches(
      ordered.map(lv => ({ lv })),
      '',
      lines,
    )
    return lines
  }

  private drawBranches(branches: readonly (Part | string)[], indent: string, lines: string[]): void {
    const strokes = this.pen.unicode ? STROKES.unicode : STROKES.ascii
    for (const [n, branch] of branches.entries()) {
      const isLast = n === branches.length - 1
      const stem = `${indent}${isLast ? strokes.last : strokes.branch} `
      if (typeof branch === 'string') lines.push(stem + branch)
      else if (this.drawn.has(branch.lv))
        lines.push(`${stem}${this.name(branch)}  ${this.pen.colours.dim('(see above)')}`)
      else {
        this.drawn.add(branch.lv)
        lines.push(`${stem}${this.name(branch)}  ${this.facts(branch.lv)}`)
        this.drawBranches(this.below(branch.lv), `${indent}${isLast ? '  ' : strokes.trunk} `, lines)
      }
    }
  }

  private below(lv: LogicalVolume): (Part | string)[] {
    const origin: Part[] = lv.snapshot ? [{ lv: lv.snapshot.origin, role: 'snapshot-origin' }] : []
    const own = lv.segments.flatMap(segment => [...this.extents(segment), ...segment.links.filter(carriesData)])
    return [...own, ...origin]
  }

  private extents({ areas, areaExtents }: Segment): string[] {
    const { colours } = this.pen
    return areas.flatMap(({ pv, start }) => {
      if (!pv) return []
      const { name = pv.deviceHint ?? pv.id, missing } = this.group.pv(pv)
      const range = areaExtents === 1 ? `extent ${start}` : `extents ${start}-${start + areaExtents - 1}`
      return `${colours.cyan(printable(name))}${missing ? colours.red(' MISSING') : ''}  ${range}`
    })
  }

  private name({ lv, role }: Part): string {
    const caption = role && CAPTIONS[role]
    return (caption ? `${caption}: ` : '') + styledName(lv, this.pen.colours)
  }

  private facts(lv: LogicalVolume): string {
    const types = lv.snapshot ? 'snapshot' : [...new Set(lv.segments.map(({ type }) => type))].join('+')
    const origin = lv.as('thin')?.origin
    return printable(`${this.pen.size(lv.size)} ${types}${origin ? `, snapshot of ${origin.name}` : ''}`)
  }
}

const styledName = ({ name, visible }: LogicalVolume, colours: ChalkInstance): string =>
  visible ? colours.bold(printable(name)) : `[${printable(name)}]`
