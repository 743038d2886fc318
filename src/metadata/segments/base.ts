import { appended } from '../../base/appended.ts'
import { NONE } from '../../base/none.ts'
import type { Section } from '../../config/syntax/section.ts'
import { isList } from '../../config/syntax/value.ts'
import { count, isCount, optionalText, text, words } from '../model/entries.ts'
import type { Link, Role } from '../model/link.ts'
import type { LogicalVolume } from '../model/logical-volume.ts'
import type { PhysicalVolume } from '../model/physical-volume.ts'
import type { Segment, SegmentOf } from './index.ts'

/** What the names within a VG's text stand for. */
export interface Names {
  readonly pvs: ReadonlyMap<string, PhysicalVolume>
  readonly lvs: ReadonlyMap<string, LogicalVolume>
}

export interface SegmentText {
  readonly lv: LogicalVolume
  readonly section: Section
  readonly names: Names
  readonly type: string
  readonly typeFlags: readonly string[]
}

/** Where a stripe or an image lies: on a PV or on another LV, from an extent on. */
export type Area =
  | { readonly pv: PhysicalVolume; readonly lv: undefined; readonly start: number }
  | { readonly pv: undefined; readonly lv: LogicalVolume; readonly start: number }

/** Which of its LV's extents a segment maps. */
export interface Extents {
  readonly start: number
  readonly count: number
}

export const areaOn = (lv: LogicalVolume, start = 0): Area => ({ pv: undefined, lv, start })

/** What every kind of segment has. Sizes are in sectors. */
export abstract class BaseSegment {
  abstract readonly kind: string
  readonly lv: LogicalVolume
  readonly section: Section
  /** The name that reports show: linear, raid5_ra, thin-pool. */
  type: string
  readonly typeFlags: readonly string[]
  /** Its first extent within the LV. */
  readonly start: number
  extentCount: number
  areas: readonly Area[] = NONE
  private ownLinks: Link[] | undefined = undefined
  private readonly names: Names

  constructor({ lv, section, names, type, typeFlags }: SegmentText, extents = extentsOf(section)) {
    this.lv = lv
    this.section = section
    this.names = names
    this.type = type
    this.typeFlags = typeFlags
    this.start = extents.start
    this.extentCount = extents.count
  }

  get links(): readonly Link[] {
    return this.ownLinks ?? NONE
  }

  /** The length of each area. */
  get areaExtents(): number {
    return this.extentCount
  }

  get tags(): readonly string[] {
    return words(this.section, 'tags')
  }

  is<Kind extends Segment['kind']>(kind: Kind): this is SegmentOf<Kind> {
    return this.kind === kind
  }

  /** Grows by the next segment, if that one merely continues it. */
  absorb(next: Segment): boolean {
    if (!this.continuesIn(next)) return false
    this.extentCount += next.extentCount
    return true
  }

  protected continuesIn(_next: Segment): boolean {
    return false
  }

  /** The LV that an entry names, noted as playing a role for this segment. */
  protected lvAt(key: string, role: Role): LogicalVolume {
    return this.link(text(this.section, key), role, key)
  }

  protected optionalLvAt(key: string, role: Role): LogicalVolume | undefined {
    return optionalText(this.section, key) === undefined ? undefined : this.lvAt(key, role)
  }

  protected link(name: string, role: Role, key: string): LogicalVolume {
    const lv = this.names.lvs.get(name)
    if (!lv) throw this.section.fault(`${key} names "${name}", which is not in this VG`, key)
    // Only the classes that make up the Segment union extend this one.
    this.ownLinks = appended(this.ownLinks, { role, lv, segment: this as BaseSegment as Segment })
    return lv
  }

  /** Reads a list of pairs, each a volume and its first extent, of which there must be `expected`. */
  protected areasAt(key: string, role: Role, expected: number, extentsEach: number): Area[] {
    const list = this.section.get(key)
    if (!isList(list) || expected === 0 || list.length !== expected * 2)
      throw this.section.fault(`${key} should list ${expected} volumes, each with its first extent`, key)
    const areas = new Array<Area>(expected)
    for (let at = 0; at < list.length; at += 2) {
      const name = list[at]
      const start = list[at + 1]
      if (typeof name !== 'string' || !isCount(start))
        throw this.section.fault(`item ${at / 2 + 1} of ${key} should be a name and an extent`, key)
      const pv = this.names.pvs.get(name)
      if (pv && start + extentsEach > pv.extentCount)
        throw this.section.fault(`${key} runs past the ${pv.extentCount} extents of ${name}`, key)
      areas[at / 2] = pv ? { pv, lv: undefined, start } : areaOn(this.link(name, role, key), start)
    }
    return areas
  }
}

function extentsOf(section: Section): Extents {
  return { start: count(section, 'start_extent'), count: count(section, 'extent_count') }
}
