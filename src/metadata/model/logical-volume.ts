import { appended } from '../../base/appended.ts'
import { groupBy } from '../../base/group-by.ts'
import { NONE } from '../../base/none.ts'
import { Section } from '../../config/syntax/section.ts'
import type { Segment, SegmentOf } from '../segments/index.ts'
import { parseUuid } from '../uuid.ts'
import { type AllocationPolicy, allocationPolicy } from './allocation-policy.ts'
import { optionalNumber, optionalText, words } from './entries.ts'
import type { Flags, LvFlag } from './flags.ts'
import type { Link, Role } from './link.ts'
import type { VolumeGroup } from './volume-group.ts'

const NO_READ_AHEAD = 0xffff_ffff

/** An LV. What only some reports want is decoded when asked for. */
export class LogicalVolume {
  private ownSegments: readonly Segment[] | undefined = undefined
  private ownUsers: Link[] | undefined = undefined
  private decodedFlags: Flags<LvFlag> | undefined = undefined
  private usersByRole: Map<Role, Link[]> | undefined = undefined

  constructor(
    readonly vg: VolumeGroup,
    readonly name: string,
    /** Its section, or else the offset of that in the VG's text. */
    private place: Section | number,
  ) {}

  get section(): Section {
    if (typeof this.place === 'number') this.place = new Section(this.vg.section.source, this.place)
    return this.place
  }

  /** Where its section starts in the VG's text. */
  protected get offset(): number {
    return typeof this.place === 'number' ? this.place : this.place.start
  }

  /** In the order of their extents. Set as the VG is read. */
  get segments(): readonly Segment[] {
    this.ownSegments ??= this.readSegments()
    return this.ownSegments
  }

  set segments(segments: readonly Segment[]) {
    this.ownSegments = segments
  }

  get segmentCount(): number {
    return this.segments.length
  }

  protected readSegments(): readonly Segment[] {
    return NONE
  }

  /** The references that other LVs' segments make to this one, in the order of the text. */
  get users(): readonly Link[] {
    return this.ownUsers ?? NONE
  }

  addUser(link: Link): void {
    this.ownUsers = appended(this.ownUsers, link)
  }

  /**
   * The same object for visible LVs that have the same flags, segment type and pool, and that serve no other LV.
   * They may differ in name, UUID, tags, creation, lock_args, size, number and place of segments, and in the thin
   * device's and transaction's IDs. Only plain LVs are sorted into kin.
   */
  get kin(): object | undefined {
    return undefined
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
    return this.linksAs(role)[0]?.segment
  }

  linksAs(role: Role): readonly Link[] {
    if (!this.ownUsers) return NONE
    this.usersByRole ??= groupBy(this.ownUsers, link => link.role)
    return this.usersByRole.get(role) ?? NONE
  }

  /** The classic snapshot whose changed chunks this LV stores. Users know the snapshot by this LV's name. */
  get snapshot(): SegmentOf<'snapshot'> | undefined {
    const segment = this.userAs('snapshot-store')
    return segment?.is('snapshot') ? segment : undefined
  }

  /** The classic snapshots taken of this LV. */
  get snapshots(): SegmentOf<'snapshot'>[] {
    return this.linksAs('snapshot-origin').flatMap(({ segment }) => (segment.is('snapshot') ? segment : []))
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
