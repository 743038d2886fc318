import { memoised } from '../base/memoised.ts'
import { printable } from '../base/printable.ts'
import { SECTOR } from '../machine/block-source.ts'
import type { LogicalVolume } from '../metadata/model/logical-volume.ts'
import { ownerLink } from '../metadata/model/parts.ts'
import type { PhysicalVolume } from '../metadata/model/physical-volume.ts'
import { isPvmove } from '../metadata/model/traits.ts'
import type { VolumeGroup } from '../metadata/model/volume-group.ts'
import type { FoundPv } from '../metadata/scan/found-pv.ts'
import { type Run, scaled } from './bar.ts'
import type { Pen } from './pen.ts'

const WIDTH = 79
const CELLS = WIDTH - '[]'.length
const MARKS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789'
const COLOURS = ['cyan', 'yellow', 'magenta', 'green', 'blue', 'red'] as const

/** How the extents of one LV are shown, with those of its hidden parts. */
interface Key {
  readonly mark: string
  readonly label: string
  readonly colour?: (typeof COLOURS)[number]
}

const FREE: Key = { mark: '.', label: 'free' }
const OTHERS: Key = { mark: '#', label: 'smaller LVs' }

/** A heading, a bar and a legend. */
export function mapLines(pv: FoundPv, pen: Pen): string[] {
  const { member, label, name = member?.deviceHint ?? member?.id ?? '' } = pv
  const title = pen.colours.bold(printable(name)) + (pv.missing ? pen.colours.red(' MISSING') : '')
  if (!member) {
    const size = pen.size((label?.deviceSize ?? 0n) / BigInt(SECTOR))
    // Nothing tells which extents of such a PV are free.
    if (label?.inUse) return [`${title}  ${size}, in use by a VG whose metadata is not here`]
    return [`${title}  ${size}, in no VG`, bar([{ owner: FREE, length: 1 }], pen)]
  }
  const { vg, extentCount } = member
  const runs = runsOf(member)
  const size = (extents: number): string => pen.size(vg.sectorsIn(extents))
  const entries = Array.from(totals(runs), ([key, extents]) => ({ key, text: `${key.label} ${size(extents)}` }))
  const heading = `${title}  ${size(extentCount)} in VG ${printable(vg.name)}, ${extentCount} extents of ${size(1)}`
  return [heading, bar(runs, pen), ...legend(entries, pen)]
}

const runsOf = (pv: PhysicalVolume): Run<Key>[] =>
  pv.segments.map(({ segment, count }) => ({
    owner: segment ? (keysOf(pv.vg).get(ownerOf(segment.lv)) ?? OTHERS) : FREE,
    length: count,
  }))

function totals<Owner>(runs: readonly Run<Owner>[]): Map<Owner, number> {
  const sums = new Map<Owner, number>()
  for (const { owner, length } of runs) sums.set(owner, (sums.get(owner) ?? 0) + length)
  return sums
}

/** The LV by whose name users know these extents. */
function ownerOf(lv: LogicalVolume): LogicalVolume {
  const above = lv.visible || lv.snapshot || isPvmove(lv) ? undefined : ownerLink(lv)
  return above ? ownerOf(above.segment.lv) : lv
}

/** An LV has one mark on all the PVs of its VG. Where there are too few marks, the largest get them. */
const keysOf = memoised((vg: VolumeGroup): Map<LogicalVolume, Key> => {
  const allocations = vg.pvs.flatMap(pv => vg.allocationsOn(pv))
  const sizes = [...totals(allocations.map(({ segment, count }) => ({ owner: ownerOf(segment.lv), length: count })))]
  const largest = new Set(sizes.toSorted((a, b) => b[1] - a[1]).slice(0, MARKS.length))
  const marked = sizes.filter(entry => largest.has(entry))
  return new Map(
    marked.map(([lv], n) => {
      const label = printable(lv.visible ? lv.name : `[${lv.name}]`)
      return [lv, { mark: MARKS.charAt(n), label, colour: COLOURS[n % COLOURS.length] }]
    }),
  )
})

const painted = ({ mark, colour }: Key, length: number, { colours }: Pen): string =>
  (colour ? colours[colour].inverse : colours.dim)(mark.repeat(length))

function bar(runs: readonly Run<Key>[], pen: Pen): string {
  const parts = scaled(runs, CELLS).map(({ owner, length }) => painted(owner, length, pen))
  return `[${parts.join('')}]`
}

/** In columns, with the free space last. */
function legend(entries: readonly { key: Key; text: string }[], pen: Pen): string[] {
  const width = Math.max(0, ...entries.map(({ text }) => text.length))
  const perLine = Math.max(1, Math.floor((WIDTH + 1) / (width + ' A  '.length)))
  const cells = entries
    .toSorted((a, b) => Number(a.key === FREE) - Number(b.key === FREE))
    .map(({ key, text }) => ` ${painted(key, 1, pen)} ${text.padEnd(width)}`)
  return Array.from({ length: Math.ceil(cells.length / perLine) }, (_, line) =>
    cells
      .slice(line * perLine, (line + 1) * perLine)
      .join(' ')
      .trimEnd(),
  )
}
