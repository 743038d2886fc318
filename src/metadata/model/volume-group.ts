import type { NamedText } from '../../base/syntax-fault.ts'
import { parseText, type Section } from '../../config/syntax/section.ts'
import { type AllocationPolicy, allocationPolicy } from './allocation-policy.ts'
import { count, optionalNumber, optionalText, uuid, words } from './entries.ts'
import { Flags, flagWords, LvFlagSets, VG_FLAGS, type VgFlag } from './flags.ts'
import { HistoricalLv } from './historical-lv.ts'
import type { LogicalVolume } from './logical-volume.ts'
import type { LvFault } from './lv-fault.ts'
import { type LvTable, readLvs } from './lv-table.ts'
import { isPlainName } from './names.ts'
import { type Allocation, PhysicalVolume } from './physical-volume.ts'
import { plainLvs } from './plain/text.ts'

/** Characters. The patterns for plain LVs take as long to compile as some thirty LVs do to parse. */
const WORTH_SKIMMING = 8192

/** Reads one version of a VG's metadata. Throws a SyntaxFault, but not for a fault within an LV. */
export function parseVolumeGroup(source: NamedText): VolumeGroup {
  const document = parseText(source, source.text.length > WORTH_SKIMMING ? plainLvs() : undefined)
  const [section] = document.sections()
  if (!section) throw document.fault('this text describes no volume group')
  if (!isPlainName(section.name)) throw section.fault('a volume group cannot have this name')
  return new VolumeGroup(section, document)
}

/** When, where and by which command a version was written. */
export interface Provenance {
  readonly time: number | undefined
  readonly host: string | undefined
  readonly description: string | undefined
}

const SHARED_LOCK_TYPES = ['sanlock', 'dlm', 'idm']

/** One version of a VG, as its text describes it. It knows nothing of devices: see FoundVg for that. */
export class VolumeGroup {
  readonly name: string
  readonly id: string
  readonly seqno: number
  readonly flags: Flags<VgFlag>
  /** In sectors. */
  readonly extentSize: number
  readonly maxLvs: number
  readonly maxPvs: number
  /** 0 where lvm2 does not manage their number. */
  readonly metadataCopies: number
  readonly allocationPolicy: AllocationPolicy
  readonly systemId: string | undefined
  readonly lockType: string | undefined
  readonly lockArgs: string | undefined
  readonly profile: string | undefined
  readonly tags: readonly string[]
  /** The persistent reservation settings: require, autostart, ptpl. */
  readonly persist: readonly string[]
  readonly pvs: readonly PhysicalVolume[]
  readonly extentCount: number
  readonly historicalLvs: readonly HistoricalLv[]
  readonly lvFlagSets = new LvFlagSets()
  #table: LvTable | undefined
  #freeExtents: number | undefined
  #visibleLvCount: number | undefined

  constructor(
    readonly section: Section,
    private readonly document: Section = section,
    name = section.name,
  ) {
    this.name = name
    this.id = uuid(section, 'id')
    this.seqno = count(section, 'seqno')
    this.flags = new Flags(VG_FLAGS, flagWords(section))
    this.extentSize = count(section, 'extent_size')
    if (this.extentSize === 0) throw section.fault('extent_size must not be 0', 'extent_size')
    this.maxLvs = count(section, 'max_lv', 0)
    this.maxPvs = count(section, 'max_pv', 0)
    this.metadataCopies = count(section, 'metadata_copies', 0)
    this.allocationPolicy = allocationPolicy(section) ?? 'normal'
    this.systemId = optionalText(section, 'system_id') || undefined
    this.lockType = optionalText(section, 'lock_type')
    this.lockArgs = optionalText(section, 'lock_args')
    this.profile = optionalText(section, 'profile')
    this.tags = words(section, 'tags')
    this.persist = words(section, 'pr')

    const pvs = section.section('physical_volumes')
    if (!pvs) throw section.fault(`${this.name} has no physical_volumes`)
    this.pvs = pvs.sections().map(pv => new PhysicalVolume(this, pv))
    this.extentCount = this.pvs.reduce((sum, pv) => sum + pv.extentCount, 0)
    const removed = section.section('historical_logical_volumes')?.sections() ?? []
    this.historicalLvs = removed.map(lv => new HistoricalLv(this, lv))
  }

  /** Read on first use, so that stale copies and VGs that nobody asks about cost little. */
  private get table(): LvTable {
    this.#table ??= readLvs(this)
    return this.#table
  }

  /** In the order of the text, hidden ones too. */
  get lvs(): readonly LogicalVolume[] {
    return this.table.lvs
  }

  lv(name: string): LogicalVolume | undefined {
    return this.table.byName.get(name)
  }

  /** What is wrong with, or unknown about, single LVs. They are listed all the same. */
  get faults(): readonly LvFault[] {
    return this.table.faults
  }

  /** The runs of a PV's extents that LVs hold, by position. */
  allocationsOn(pv: PhysicalVolume): readonly Allocation[] {
    return this.table.allocations().get(pv) ?? []
  }

  allocatedExtentsOn(pv: PhysicalVolume): number {
    return this.table.extentUse.get(pv)?.allocated ?? 0
  }

  get provenance(): Provenance {
    return {
      time: optionalNumber(this.document, 'creation_time'),
      host: optionalText(this.document, 'creation_host'),
      description: optionalText(this.document, 'description'),
    }
  }

  get shared(): boolean {
    return SHARED_LOCK_TYPES.includes(this.lockType ?? '')
  }

  /** The system ID, if it restricts the VG to one host. lvm1 left IDs on VGs that it wrote as plainly writable. */
  get owner(): string | undefined {
    return this.flags.has('WRITE') ? undefined : this.systemId
  }

  get freeExtents(): number {
    this.#freeExtents ??= this.pvs.reduce((sum, pv) => sum + pv.extentCount - pv.allocatedExtents, 0)
    return this.#freeExtents
  }

  get visibleLvCount(): number {
    this.#visibleLvCount ??= this.lvs.reduce((count, lv) => (lv.visible ? count + 1 : count), 0)
    return this.#visibleLvCount
  }

  /** Classic snapshots only. */
  get snapshotCount(): number {
    return this.table.snapshotCount
  }

  sectorsIn(extents: number): bigint {
    return BigInt(extents) * BigInt(this.extentSize)
  }
}
