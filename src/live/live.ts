import { memoised } from '../base/memoised.ts'
import { once } from '../base/once.ts'
import type { DeviceMapper, MappedDevice } from '../machine/device-mapper.ts'
import type { LogicalVolume } from '../metadata/model/logical-volume.ts'
import { isUnusedPool } from '../metadata/model/parts.ts'
import type { Segment } from '../metadata/segments/index.ts'
import { dmUuid, innerLayer, knownDmUuids } from './dm-names.ts'
import { INACTIVE, type LvState, readState } from './lv-state.ts'
import { parseStatus, type StatusKind, type StatusOf } from './targets/index.ts'
import type { RaidStatus } from './targets/raid.ts'
import { dataPercent, metadataPercent, type VdoUsage, vdoUsage } from './usage.ts'

/** Percentages read from an inactive LV's own on-disk metadata. */
export type StoredUsage = (lv: LogicalVolume) => { readonly data?: number; readonly metadata?: number } | undefined

/** What the kernel says of LVs, asked for when first wanted and kept for one command. */
export class Live {
  private readonly anyMapped = once(() => this.mapper.available && this.mapper.all().length > 0)
  private readonly deviceOf = memoised((lv: LogicalVolume) => this.findDevice(lv))
  private readonly stateOf = memoised((segment: Segment) => readState(this, segment))

  constructor(
    private readonly mapper: DeviceMapper,
    private readonly stored?: StoredUsage,
  ) {}

  /** False where nothing can be told, as with `--driverloaded n`. */
  get available(): boolean {
    return this.mapper.available
  }

  /** The LV's own device: the one that its name leads to. */
  device(lv: LogicalVolume): MappedDevice | undefined {
    return this.anyMapped() ? this.deviceOf(lv) : undefined
  }

  /** The device that maps the LV's segments: for a pool or an origin, the layer beneath its own. */
  innerDevice(lv: LogicalVolume): MappedDevice | undefined {
    if (!this.anyMapped()) return undefined
    const layer = innerLayer(lv)
    return layer ? this.mapper.byUuid(dmUuid(lv, layer)) : this.device(lv)
  }

  isActive(lv: LogicalVolume): boolean {
    return this.device(lv) !== undefined
  }

  /** Whether the metadata is all that there is to know of the LV itself. */
  addsNothingTo(lv: LogicalVolume): boolean {
    return !this.stored && !this.isActive(lv)
  }

  /** @param segment One of the LV's; by default its first. */
  state(lv: LogicalVolume, segment?: Segment): LvState {
    const asked = this.anyMapped() && (segment ?? lv.segments[0])
    return asked ? this.stateOf(asked) : INACTIVE
  }

  /** The status in the LV's state, if it is of this kind. */
  status<Kind extends StatusKind>(lv: LogicalVolume, kind: Kind): StatusOf<Kind> | undefined {
    const { status } = this.state(lv)
    // TypeScript does not narrow a union by a generic discriminant.
    return status?.kind === kind ? (status as StatusOf<Kind>) : undefined
  }

  /** The status of an active RAID LV's array, whatever lies on top of it. */
  raidStatus(lv: LogicalVolume): RaidStatus | undefined {
    const line = lv.as('raid') && this.isActive(lv) ? this.innerDevice(lv)?.status()[0] : undefined
    return line?.target === 'raid' ? parseStatus('raid', line.params) : undefined
  }

  /** How full a snapshot, pool, cache or thin LV is. */
  dataPercent(lv: LogicalVolume): number | undefined {
    const { status } = this.state(lv)
    if (status?.kind === 'vdo-pool' && lv.as('vdo')) return this.vdoUsage(lv)?.data
    return status ? dataPercent(status, lv) : this.stored?.(lv)?.data
  }

  /** The share of what was written to a VDO pool or LV that takes up no room. */
  savingPercent(lv: LogicalVolume): number | undefined {
    return this.vdoUsage(lv)?.saving
  }

  metadataPercent(lv: LogicalVolume): number | undefined {
    const { status } = this.state(lv)
    return status ? metadataPercent(status) : this.stored?.(lv)?.metadata
  }

  private vdoUsage(lv: LogicalVolume): VdoUsage | undefined {
    const pool = (lv.as('vdo')?.pool ?? lv).as('vdo-pool')
    if (!pool || this.status(lv, 'vdo-pool')?.mode !== 'normal') return undefined
    return vdoUsage(this.innerDevice(pool.lv)?.statistics?.() ?? '', pool)
  }

  private findDevice(lv: LogicalVolume): MappedDevice | undefined {
    for (const uuid of knownDmUuids(lv)) {
      const device = this.mapper.byUuid(uuid)
      if (device) return device
    }
    // A thin pool that has never held an LV is activated without a device on top.
    return isUnusedPool(lv) ? this.innerDevice(lv) : undefined
  }
}
