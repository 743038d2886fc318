import type { LvFields, PvFields, SegmentFields, VgFields } from './fields.generated.ts'

export interface OpenOptions {
  /** Settings, written as for `--config`. */
  readonly config?: string
  /** List hidden LVs too, as `--all` does. */
  readonly all?: boolean
  /** Read how full inactive pools, thin LVs and snapshots are, as `--ondisk` does. */
  readonly ondisk?: boolean
  /** Follow backing files and extents outside an image's folder. */
  readonly allowOutsideFiles?: boolean
}

/** What one scan found. Each method takes a selection as `-S` does, and throws if it is faulty. */
export interface Storage {
  vgs(selection?: string): Vg[]
  lvs(selection?: string): Lv[]
  pvs(selection?: string): Pv[]
  segments(selection?: string): Segment[]
  /** What the command line would have warned of. */
  readonly warnings: readonly string[]
}

export interface Reportable<Fields> {
  /** A report field. Sizes are bytes, percentages run from 0 to 100, and what has no value is undefined. */
  field<Name extends keyof Fields>(name: Name): Fields[Name]
}

export interface Vg extends Reportable<VgFields> {
  readonly name: string
  readonly uuid: string
  /** In bytes. */
  readonly size: bigint
  readonly lvs: readonly Lv[]
  readonly pvs: readonly Pv[]
}

export interface Lv extends Reportable<LvFields & VgFields> {
  readonly name: string
  readonly uuid: string
  /** In bytes. */
  readonly size: bigint
  readonly vg: Vg
  readonly segments: readonly Segment[]
}

export interface Pv extends Reportable<PvFields & VgFields> {
  /** Undefined if its device is missing. */
  readonly name: string | undefined
  readonly uuid: string
  /** In bytes. */
  readonly size: bigint
  /** Undefined if it is in none. */
  readonly vg: Vg | undefined
}

export interface Segment extends Reportable<SegmentFields & LvFields & VgFields> {
  readonly type: string
  /** In bytes, from the start of its LV. */
  readonly start: bigint
  /** In bytes. */
  readonly size: bigint
  readonly lv: Lv
}
