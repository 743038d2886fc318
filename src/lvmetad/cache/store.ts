import { isDeepStrictEqual } from 'node:util'
import type { CachedPv, VgVersion } from './entries.ts'

export interface CachedVg extends VgVersion {
  /** The PVs that were seen to hold an older version. */
  readonly outdated: Set<string>
  /** A version that is on its way to the disks. Until it arrives, clients must not trust this one. */
  awaitedSeqno: number | undefined
}

/** The PVs that are present and the VGs that they belong to. A VG stays as long as one of its PVs does. */
export class Store {
  private readonly pvsById = new Map<string, CachedPv>()
  private readonly pvsByDevice = new Map<number, CachedPv>()
  private readonly vgsById = new Map<string, CachedVg>()
  /** By PV id, whether or not the PV is present. */
  private readonly owners = new Map<string, CachedVg>()

  get pvs(): ReadonlyMap<string, CachedPv> {
    return this.pvsById
  }

  get vgs(): ReadonlyMap<string, CachedVg> {
    return this.vgsById
  }

  pvOn(device: number): CachedPv | undefined {
    return this.pvsByDevice.get(device)
  }

  vgOf(pvId: string): CachedVg | undefined {
    return this.owners.get(pvId)
  }

  vgsNamed(name: string | undefined): CachedVg[] {
    return [...this.vgsById.values()].filter(vg => vg.name === name)
  }

  isComplete(vg: CachedVg): boolean {
    return vg.members.every(member => this.pvsById.has(member.id))
  }

  clear(): void {
    for (const map of [this.pvsById, this.pvsByDevice, this.vgsById, this.owners]) map.clear()
  }

  /** Records a PV and the metadata on it, in place of whatever its device held. False if another device has its id. */
  addPv(pv: CachedPv, copy: VgVersion | undefined): boolean {
    const displaced = this.pvsByDevice.get(pv.device)
    const isDuplicate = (this.pvsById.get(pv.id)?.device ?? pv.device) !== pv.device
    if (!isDuplicate) {
      this.pvsById.set(pv.id, pv)
      this.pvsByDevice.set(pv.device, pv)
      if (copy) this.offer(copy, pv)
    }
    // Last, so that a VG outlives the change of its only PV's id.
    if (displaced && displaced.id !== pv.id) this.removePv(displaced)
    return !isDuplicate
  }

  removePv(pv: CachedPv): void {
    this.pvsById.delete(pv.id)
    if (this.pvsByDevice.get(pv.device) === pv) this.pvsByDevice.delete(pv.device)
    const vg = this.owners.get(pv.id)
    if (vg) this.removeIfDeserted(vg)
  }

  /** Takes the metadata that a command has just written, which is right whatever the cache holds. */
  commit(version: VgVersion): void {
    const known = this.vgsById.get(version.id)
    const follows = known && (version.seqno > known.seqno || isSameVersion(known, version))
    const vg = this.install(version, follows ? known : undefined)
    if (version.seqno >= (vg.awaitedSeqno ?? 0)) vg.awaitedSeqno = undefined
  }

  removeVg(vg: CachedVg): void {
    this.vgsById.delete(vg.id)
    for (const { id } of vg.members) if (this.owners.get(id) === vg) this.owners.delete(id)
  }

  /** Weighs the copy found on one PV against the version in the cache. The newer wins. */
  private offer(copy: VgVersion, source: CachedPv): void {
    const known = this.vgsById.get(copy.id)
    if (known && copy.seqno < known.seqno) this.markOutdated(known, source.id)
    else if (known && copy.seqno > known.seqno) {
      for (const { id } of known.members) this.markOutdated(known, id)
      this.install(copy, known)
    } else if (!known || (known.name !== copy.name && isSameVersion(known, copy))) this.install(copy, undefined)
  }

  private markOutdated(vg: CachedVg, pvId: string): void {
    if (this.pvsById.get(pvId)?.holdsMetadata) vg.outdated.add(pvId)
  }

  /** Makes a version the current one. What was noted about its predecessor still holds, unless the VG was renamed. */
  private install(version: VgVersion, predecessor: CachedVg | undefined): CachedVg {
    const notes = predecessor?.name === version.name ? predecessor : undefined
    const vg = { ...version, outdated: notes?.outdated ?? new Set<string>(), awaitedSeqno: notes?.awaitedSeqno }
    const replaced = this.vgsById.get(vg.id)
    if (replaced) this.removeVg(replaced)
    const donors = new Set(vg.members.flatMap(({ id }) => this.owners.get(id) ?? []))
    this.vgsById.set(vg.id, vg)
    for (const { id } of vg.members) this.owners.set(id, vg)
    for (const donor of donors) this.removeIfDeserted(donor)
    return vg
  }

  private removeIfDeserted(vg: CachedVg): void {
    if (!vg.members.some(({ id }) => this.pvsById.has(id) && this.owners.get(id) === vg)) this.removeVg(vg)
  }
}

const isSameVersion = (a: VgVersion, b: VgVersion): boolean =>
  a.seqno === b.seqno && a.rest === b.rest && isDeepStrictEqual(a.members, b.members)
