import { once } from '../../base/once.ts'
import { carriesData, type Link } from '../model/link.ts'
import type { LogicalVolume } from '../model/logical-volume.ts'
import type { PhysicalVolume } from '../model/physical-volume.ts'
import { withAllAbove } from '../model/stacks.ts'
import type { VolumeGroup } from '../model/volume-group.ts'
import type { FoundPv } from './found-pv.ts'
import type { Problem } from './problem.ts'
import type { MetadataArea, PvRecord } from './read-devices.ts'
import { vgProblems } from './vg-problems.ts'

/** How a VG lies on the devices that were scanned. */
export interface Placement {
  /** The devices of its PVs, by PV UUID. */
  readonly members: ReadonlyMap<string, PvRecord>
  /** The devices that hold some version of its metadata, whether or not they are members still. */
  readonly holders: readonly PvRecord[]
  /** PVs that it lists but that belong to another VG by their own metadata, by PV UUID. */
  readonly taken: ReadonlyMap<string, { readonly record: PvRecord; readonly owner: VolumeGroup }>
  /** The UUIDs of the PVs, of any VG, that were found on several devices. */
  readonly duplicatePvs: ReadonlySet<string>
  readonly isCounted: (area: MetadataArea) => boolean
}

/** A VG together with the devices on which it was found. */
export class FoundVg {
  readonly #pvs = once(() => new Map(this.vg.pvs.map(pv => [pv, this.locate(pv)])))
  readonly #partialLvs = once(() => this.findPartialLvs())

  /** @param placement Undefined for a VG known only from a text, of whose devices nothing can be told. */
  constructor(
    readonly vg: VolumeGroup,
    readonly placement: Placement | undefined,
  ) {}

  /** In the order of the metadata. */
  readonly pvs: () => readonly FoundPv[] = once(() => [...this.#pvs().values()])

  /** The metadata areas of all its PVs, but for those that should hold a text and are empty. */
  readonly areas: () => readonly MetadataArea[] = once(() =>
    this.pvs().flatMap(pv => pv.areas.filter(({ ring }) => !ring || ring.ignored || ring.committed)),
  )

  readonly missingPvs: () => readonly FoundPv[] = once(() => this.pvs().filter(pv => pv.missing))

  /** What to warn of whenever this VG is used. */
  readonly problems: () => readonly Problem[] = once(() => vgProblems(this))

  pv(pv: PhysicalVolume): FoundPv {
    return this.#pvs().get(pv) ?? this.locate(pv)
  }

  /** Whether lvm2 reports that the LV needs a missing PV. To be sure that it does not, look at its areas. */
  isPartial(lv: LogicalVolume): boolean {
    return this.#partialLvs().has(lv)
  }

  private locate(member: PhysicalVolume): FoundPv {
    const { placement } = this
    const record = placement?.members.get(member.id)
    // lvm2 forgives a PV that has come back, if no LV lies on it.
    const markedMissing = member.flags.has('MISSING') && (!record || member.allocatedExtents > 0)
    return {
      kind: 'member',
      name: placement ? record?.device.name : member.deviceHint,
      device: record?.device,
      label: record?.label,
      areas: placement && record ? record.areas.filter(placement.isCounted) : [],
      member,
      group: this,
      missing: markedMissing || (placement !== undefined && !record),
    }
  }

  private findPartialLvs(): Set<LogicalVolume> {
    const lost = this.missingPvs().flatMap(({ member }) => (member ? this.vg.allocationsOn(member) : []))
    // lvm2 never calls an integrity metadata LV partial.
    const hurt = lost.map(({ segment }) => segment.lv).filter(lv => !lv.userAs('integrity-metadata'))
    return withAllAbove(hurt, spreadsPartial)
  }
}

/** To lvm2, a RAID LV that has lost only a metadata image is whole, and so is a snapshot that has lost its origin. */
function spreadsPartial(link: Link): boolean {
  return carriesData(link) && link.role !== 'raid-metadata' && link.role !== 'snapshot-origin'
}
