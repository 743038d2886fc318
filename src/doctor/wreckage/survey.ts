import { Failure } from '../../base/failure.ts'
import { once } from '../../base/once.ts'
import type { Device } from '../../machine/machine.ts'
import { glimpseLabel } from '../../machine/signatures.ts'
import { LABEL_SEARCH_BYTES } from '../../metadata/disk/label.ts'
import type { PhysicalVolume } from '../../metadata/model/physical-volume.ts'
import { soundRing } from '../../metadata/salvage/ring-texts.ts'
import { type Salvaged, searchDevice } from '../../metadata/salvage/search.ts'
import type { Inventory } from '../../metadata/scan/inventory.ts'
import { type DeviceRecord, isPv, type PvRecord } from '../../metadata/scan/read-devices.ts'
import { bareUuid } from '../../metadata/uuid.ts'
import { attempt } from '../../ondisk/volume/sources.ts'
import { hasDataOf, hasSizeOf, hasStart, isFormatted } from './contents.ts'
import { type Copy, committedCopy, salvagedCopy } from './copies.ts'

/** A device whose label is bad or gone, and what it most likely was. */
export interface Wreck {
  readonly record: DeviceRecord
  readonly copy: Copy | undefined
  /** The PVs of that copy that it could be. */
  readonly candidates: readonly PhysicalVolume[]
}

/** What is left of PVs that lvm2 no longer sees, and the metadata from which they could be restored. */
export interface Wreckage {
  readonly wrecks: readonly Wreck[]
  /** Reads that failed. */
  readonly failures: readonly Failure[]
  /** The newest whole metadata that lists a PV. */
  copyListing(pvId: string): Copy | undefined
  /** Whether a PV is on no device, under a sound label or a wrecked one. */
  isGone(pv: PhysicalVolume): boolean
  /** An empty device with the name and size that a PV had: most likely its replacement. */
  blankFor(pv: PhysicalVolume): Device | undefined
}

interface Probe {
  readonly record: DeviceRecord
  readonly salvaged: Salvaged | undefined
  /** What a label that fails its checksum claims. */
  readonly claimedId?: string
}

export async function surveyWreckage(inventory: Inventory, backups: () => readonly Copy[]): Promise<Wreckage> {
  const failures: Failure[] = []
  const guarded = async <T>(work: Promise<T | undefined>): Promise<T[]> => {
    const outcome = await attempt(work)
    if (outcome instanceof Failure) failures.push(outcome)
    return outcome === undefined || outcome instanceof Failure ? [] : [outcome]
  }

  const probes: Probe[] = []
  for (const record of inventory.records)
    probes.push(...(await guarded(isPv(record) ? probePv(record) : probeUnlabelled(record))))
  const copies = once(() => bestCopies(inventory, probes, backups()))
  const labelled = new Set(inventory.records.map(({ label }) => label?.pvId))
  const absent = once(() => [...copies().values()].flatMap(({ vg }) => vg.pvs.filter(pv => !labelled.has(pv.id))))

  const wrecks: Wreck[] = []
  const blank = new Map<string, Device>()
  for (const probe of probes.filter(({ record }) => !record.label)) {
    const { record } = probe
    const [candidates] = await guarded(identify(probe, absent()))
    if (!candidates) continue
    const copy = candidates[0] && copies().get(candidates[0].vg.id)
    if (copy || record.problem) wrecks.push({ record, copy, candidates })
    else if ((await guarded(hasStart(record.device)))[0] === false) blank.set(record.device.name, record.device)
  }

  const wrecked = new Set(wrecks.flatMap(({ candidates }) => candidates.map(pv => pv.id)))
  const listing = once(() => byPv([...copies().values()]))
  return {
    wrecks,
    failures,
    copyListing: id => listing().get(id),
    isGone: pv => !labelled.has(pv.id) && !wrecked.has(pv.id),
    blankFor(pv) {
      const device = blank.get(pv.deviceHint ?? '')
      return device && hasSizeOf(device, pv) ? device : undefined
    },
  }
}

async function probePv(record: PvRecord): Promise<Probe | undefined> {
  if (record.areas.some(area => area.vg) || !record.areas.some(area => area.problem)) return undefined
  const areas = record.areas.map(({ region }) => ({ start: Number(region.offset), size: Number(region.size) }))
  return { record, salvaged: record.label.inUse ? await searchDevice(record.device, areas) : undefined }
}

async function probeUnlabelled(record: DeviceRecord): Promise<Probe | undefined> {
  const { device, problem } = record
  if (problem ? problem.kind !== 'bad-label' : await isFormatted(device)) return undefined
  const salvaged = await searchDevice(device)
  const ring = salvaged && (await soundRing(device, salvaged.text.area.start))
  // When a PV leaves its VG, lvm2 clears the header and leaves the old texts where they are.
  const wasRetired = ring !== undefined && !ring.committed && !ring.ignored
  const claimedId = glimpseLabel(await device.source.read(0, LABEL_SEARCH_BYTES))?.pvId
  return { record, salvaged: wasRetired ? undefined : salvaged, claimedId }
}

/** By VG UUID. For a VG that lvm2 still sees, only the version that it sees will do. */
function bestCopies({ groups }: Inventory, probes: readonly Probe[], backups: readonly Copy[]): Map<string, Copy> {
  const salvaged = probes.flatMap(probe => (probe.salvaged ? salvagedCopy(probe.salvaged) : []))
  const spare = backups.concat(salvaged).sort((a, b) => a.vg.seqno - b.vg.seqno)
  return new Map(spare.concat(groups.flatMap(group => committedCopy(group) ?? [])).map(copy => [copy.vg.id, copy]))
}

/** Where two VGs list a PV, the later copy wins. */
const byPv = (copies: readonly Copy[]): Map<string, Copy> =>
  new Map(copies.flatMap(copy => copy.vg.pvs.map((pv): [string, Copy] => [pv.id, copy])))

/** Which absent PVs a device could be: by the UUID in its bad label, by the metadata on it, or by name, size and data. */
async function identify(probe: Probe, absent: readonly PhysicalVolume[]): Promise<PhysicalVolume[]> {
  const { device } = probe.record
  const claimed = absent.find(pv => bareUuid(pv.id) === probe.claimedId)
  if (claimed) return [claimed]

  const isNamed = (pv: PhysicalVolume): boolean => pv.deviceHint === device.name
  const fits = (pv: PhysicalVolume): boolean => hasSizeOf(device, pv)
  const members = absent.filter(pv => pv.vg.id === probe.salvaged?.vg.id)
  if (members.length > 0) return narrowed(narrowed(members, fits), isNamed)

  const namesake = probe.salvaged ? undefined : absent.find(pv => isNamed(pv) && fits(pv))
  return namesake && (await hasDataOf(device, namesake)) ? [namesake] : []
}

function narrowed<T>(all: T[], passes: (item: T) => boolean): T[] {
  return all.some(passes) ? all.filter(passes) : all
}
