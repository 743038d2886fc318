import { groupBy } from '../../base/group-by.ts'
import type { Section } from '../../config/syntax/section.ts'
import type { Segment, SegmentOf } from '../segments/index.ts'
import { parseUuid } from '../uuid.ts'
import { type AllocationPolicy, allocationPolicy } from './allocation-policy.ts'
import { optionalNumber, optionalText, words } from './entries.ts'
import type { Flags, LvFlag } from './flags.ts'
import type { Link, Role } from './link.ts'
import type { VolumeGroup } from './volume-group.ts'

const NO_SEGMENTS: readonly Segment[] = []
const NO_READ_AHEAD = 0xffff_ffff

/** An LV. What only some reports want is decoded when asked for. */
export class LogicalVolume {
  readonly name: string
  /** In the order of their extents. Filled in as the VG is read, like `users`. */
  segments: readonly Segment[] = NO_SEGMENTS
  /** The references that other LVs' segments make to this one, in the order of the text. */
  readonly users: Link[] = []
  private decodedFlags: Flags<LvFlag> | undefined = undefined
  private usersByRole: Map<Role, Segment[]> | undefined = undefined

  constructor(
    readonly vg: VolumeGroup,
    readonly section: Section,
  ) {
    this.name = section.name
  }

  get fullName(): string {
    return `${this.vg.name}/${this.name}`
  }

  /** Empty where the metadata holds no valid one. */
  get id(): string {
    return parseUuid(optionalText(this.section, 'id') ?? '') ?? ''
  }

  get flags(): Flags<LvFlag> {
    this.decodedFlags ??= this.vg.lvFlagSets.of(this.section, this.segments[0]?.typeFlags)
    return this.decodedFlags
  }

  get tags(): readonly string[] {
    return words(this.section, 'tags')
  }

  /** In seconds since 1970. Old metadata has none. */
  get creationTime(): number | undefined {
    return optionalNumber(this.section, 'creation_time') || undefined
  }

  get creationHost(): string | undefined {
    return optionalText(this.section, 'creation_host')
  }

  get profile(): string | undefined {
    return optionalText(this.section, 'profile')
  }

  get lockArgs(): string | undefined {
    return optionalText(this.section, 'lock_args')
  }

  get allocationPolicy(): AllocationPolicy {
    return allocationPolicy(this.section) ?? 'inherit'
  }

  /** In sectors. Undefined where activation/readahead decides. */
  get readAhead(): number | 'auto' | undefined {
    const sectors = optionalNumber(this.section, 'read_ahead')
    if (sectors === 0) return 'auto'
    return sectors === -1 || sectors === NO_READ_AHEAD ? 0 : sectors
  }

  /** The device number that was asked for with `--persistent y`. Without a major, it is device-mapper's. */
  get fixedNumber(): { readonly major: number | undefined; readonly minor: number } | undefined {
    const minor = this.flags.has('FIXED_MINOR') ? optionalNumber(this.section, 'minor') : undefined
    return minor === undefined ? undefined : { major: optionalNumber(this.section, 'major'), minor }
  }

  get extentCount(): number {
    const last = this.segments.at(-1)
    return last ? last.start + last.extentCount : 0
  }

  /** In sectors. */
  get size(): bigint {
    return this.vg.sectorsIn(this.extentCount)
  }

  /** The first segment, if it is of this kind. Every kind but striped and mirror fills its LV alone. */
  as<Kind extends Segment['kind']>(kind: Kind): SegmentOf<Kind> | undefined {
    const first = this.segments[0]
    return first?.is(kind) ? first : undefined
  }

  /** The first segment for which this LV plays a role. */
  userAs(role: Role): Segment | undefined {
    return this.usersAs(role)[0]
  }

  usersAs(role: Role): readonly Segment[] {
    if (this.users.length === 0) return NO_SEGMENTS
    this.usersByRole ??= groupBy(
      this.users,
      link => link.role,
      link => link.segment,
    )
    return this.usersByRole.get(role) ?? NO_SEGMENTS
  }

  /** The classic snapshot whose changed chunks this LV stores. Users know the snapshot by this LV's name. */
  get snapshot(): SegmentOf<'snapshot'> | undefined {
    const segment = this.userAs('snapshot-store')
    return segment?.is('snapshot') ? segment : undefined
  }

  /** The classic snapshots taken of this LV. */
  get snapshots(): SegmentOf<'snapshot'>[] {
    return this.usersAs('snapshot-origin').filter(segment => segment.is('snapshot'))
  }

  /** The snapshot, classic or thin, that is being merged into this LV. */
  get mergingSnapshot(): SegmentOf<'snapshot' | 'thin'> | undefined {
    if (this.users.length === 0) return undefined
    const thin = this.userAs('thin-merge-target')
    return thin?.is('thin') ? thin : this.snapshots.find(snapshot => snapshot.merging)
  }

  /** The hidden zeros beneath a sparse snapshot. */
  get isVirtualOrigin(): boolean {
    return this.userAs('snapshot-origin') !== undefined && !this.flags.has('VISIBLE')
  }

  get isPoolMetadataSpare(): boolean {
    return this.name.includes('_pmspare') && !this.visible
  }

  get isSanlock(): boolean {
    return this.name === 'lvmlock' && !this.visible
  }

  get writable(): boolean {
    return this.flags.writable && !this.userAs('external-origin')
  }

  /** Whether it is listed without `--all`. */
  get visible(): boolean {
    if (this.users.length > 0) {
      const { snapshot } = this
      if (snapshot) return !snapshot.merging || snapshot.origin.isVirtualOrigin
      if (this.userAs('cache-pool')) return false
    }
    return this.flags.has('VISIBLE') && !this.as('thin')?.mergeTarget
  }
}
