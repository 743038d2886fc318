import { once } from '../../base/once.ts'
import { SyntaxFault } from '../../base/syntax-fault.ts'
import { Section } from '../../config/syntax/section.ts'
import type { Names } from '../segments/base.ts'
import { type Segment, unreadSegment } from '../segments/index.ts'
import { allocationsOf, overlapsIn } from './allocations.ts'
import { ExtentTally, type ExtentUse } from './extent-tally.ts'
import { LogicalVolume } from './logical-volume.ts'
import type { LvFault } from './lv-fault.ts'
import { coalesceUnlessMoving, readSegments } from './lv-segments.ts'
import type { Allocation, PhysicalVolume } from './physical-volume.ts'
import { PlainLv, PoolLink } from './plain/plain-lv.ts'
import { PlainReader } from './plain/reader.ts'
import { unsoundStacks } from './stacks.ts'
import type { VolumeGroup } from './volume-group.ts'

export interface LvTable {
  readonly lvs: readonly LogicalVolume[]
  readonly byName: ReadonlyMap<string, LogicalVolume>
  readonly extentUse: ReadonlyMap<PhysicalVolume, ExtentUse>
  readonly allocations: () => ReadonlyMap<PhysicalVolume, readonly Allocation[]>
  readonly snapshotCount: number
  readonly faults: readonly LvFault[]
}

/**
 * Reads a VG's LVs and joins them to each other and to their PVs.
 * An LV that makes no sense stays, with segments that refer to nothing, so that no stack is circular or endless.
 */
export function readLvs(vg: VolumeGroup): LvTable {
  const quick = new TableBuilder(vg)
  // Only the parser can say what is wrong, and where.
  return quick.readWithPatterns() ? quick.join() : new TableBuilder(vg).readWithParser().join()
}

class TableBuilder {
  private readonly all: LogicalVolume[] = []
  /** Those that are not plain. */
  private readonly parsed: LogicalVolume[] = []
  private readonly byName = new Map<string, LogicalVolume>()
  private readonly names: Names
  private readonly tally = new ExtentTally()
  private readonly faults: LvFault[] = []

  constructor(private readonly vg: VolumeGroup) {
    this.names = { lvs: this.byName, pvs: new Map(vg.pvs.map(pv => [pv.key, pv])) }
  }

  /** False if the VG has plain LVs, and any LV is malformed or a plain one is not as `PlainLv` assumes. */
  readWithPatterns(): boolean {
    const { vg, all, byName } = this
    const plain = new PlainReader(vg, this.names, this.tally)
    for (const part of vg.section.section('logical_volumes')?.sectionsOrStretches() ?? []) {
      if (part instanceof Section) this.list(part)
      else if (!plain.read(part, all)) return false
    }
    this.index()
    const { samples } = plain
    const pools = samples.flatMap(lv => lv.kind.poolName ?? []).map(name => byName.get(name))
    if (samples.length > 0 && byName.size < all.length) return false
    if (pools.some(pool => pool === undefined || pool instanceof PlainLv)) return false
    this.parse(samples)
    return samples.length === 0 || (this.faults.length === 0 && pools.every(pool => pool?.as('thin-pool')))
  }

  readWithParser(): this {
    for (const section of this.vg.section.section('logical_volumes')?.sections() ?? []) this.list(section)
    this.index()
    this.parse([])
    return this
  }

  private list(section: Section): void {
    const lv = new LogicalVolume(this.vg, section.name, section)
    this.parsed.push(lv)
    this.all.push(lv)
  }

  /** Of two LVs with one name, the first gets it. */
  private index(): void {
    const { all, byName } = this
    for (let n = all.length - 1; n >= 0; n--) {
      const lv = all[n]
      if (lv) byName.set(lv.name, lv)
    }
  }

  /** @param samples Each stands for the plain LVs of its kind, whose stacks are all the same. */
  private parse(samples: readonly PlainLv[]): void {
    for (const lv of this.parsed) {
      try {
        if (this.byName.get(lv.name) !== lv) throw lv.section.fault('an earlier LV has the same name')
        lv.segments = readSegments(lv, this.names)
      } catch (error) {
        if (!(error instanceof SyntaxFault)) throw error
        this.giveUpOn(lv, error.summary)
      }
    }
    coalesceUnlessMoving(this.parsed)
    for (const [lv, reason] of unsoundStacks(this.parsed.concat(samples))) this.giveUpOn(lv, reason)
  }

  private giveUpOn(lv: LogicalVolume, reason: string): void {
    const message = `LV ${lv.fullName} is only partly understood: ${reason}.`
    this.faults.push({ kind: 'malformed', lvs: [lv], message })
    lv.segments = lv.section.sections().map(section => unreadSegment(lv, section))
  }

  join(): LvTable {
    const { vg, all, byName } = this
    all.forEach(lv => {
      if (!(lv instanceof PlainLv)) for (const segment of lv.segments) this.joinSegment(segment)
      else if (lv.kind.poolName !== undefined) this.joinPool(lv, lv.kind.poolName)
    })
    const allocations = once(() => allocationsOf(vg.pvs, all))
    const extentUse = this.tally.total()
    const overlapping = vg.pvs.filter(pv => extentUse.get(pv)?.overlaps)
    const faults = this.faults.concat(overlapping.flatMap(pv => overlapsIn(pv, allocations().get(pv) ?? [])))

    // A classic snapshot is written as one more LV that only ties its origin to its store.
    const ties = new Set(this.parsed.filter(lv => lv.as('snapshot')))
    for (const { name } of ties) byName.delete(name)
    const lvs = ties.size > 0 ? all.filter(lv => !ties.has(lv)) : all
    return { lvs, byName, extentUse, allocations, snapshotCount: ties.size, faults }
  }

  private joinPool(lv: PlainLv, poolName: string): void {
    const pool = this.byName.get(poolName)
    pool?.addUser(new PoolLink(lv, pool))
  }

  private joinSegment(segment: Segment): void {
    for (const link of segment.links) link.lv.addUser(link)
    for (const { pv, start } of segment.areas) if (pv) this.tally.add(pv, start, segment.areaExtents)
    if (segment.is('unknown') && segment.foreign && segment.start === 0) {
      const message = `LV ${segment.lv.fullName} has the unknown segment type ${segment.type}; its extents count as free.`
      this.faults.push({ kind: 'unknown-type', lvs: [segment.lv], message })
    }
  }
}
