import { groupBy } from '../../base/group-by.ts'
import type { Device } from '../../machine/machine.ts'
import type { VolumeGroup } from '../model/volume-group.ts'
import { chooseAmongDuplicates } from './duplicates.ts'
import { type FoundPv, isSound, standalonePv } from './found-pv.ts'
import { FoundVg, type Placement } from './found-vg.ts'
import { newestCopy } from './newest-copy.ts'
import type { Problem } from './problem.ts'
import { type DeviceRecord, isPv, type MetadataArea, type PvRecord } from './read-devices.ts'

/** All that a scan found. */
export interface Inventory {
  /** In the order in which lvm2 goes through them: the last found comes first. */
  readonly groups: readonly FoundVg[]
  readonly orphans: readonly FoundPv[]
  /** Devices that were passed over for another with the same PV. */
  readonly duplicates: readonly FoundPv[]
  /** Every device that was read, PV or not, in order. */
  readonly records: readonly DeviceRecord[]
  /** What to warn of after any scan. Each VG has more of its own. */
  readonly problems: readonly Problem[]
}

export interface Findings {
  readonly records: readonly DeviceRecord[]
  /** Versions known from backups and other texts. The newest of each VG counts, unless the VG is on a device. */
  readonly texts?: readonly VolumeGroup[]
  readonly holdsActiveLv: (device: Device) => boolean
  /** Whether a VG is this host's. A foreign VG may share a name without a warning. */
  readonly isLocal: (vg: VolumeGroup) => boolean
}

interface Candidate {
  newest: VolumeGroup
  readonly holders: PvRecord[]
}

/** Makes VGs of what the devices say: picks the newest copy of each, and finds its PVs. */
export function assemble({ records, texts = [], holdsActiveLv, isLocal }: Findings): Inventory {
  const { chosen, passedOver, problems: duplicates } = chooseAmongDuplicates(records.filter(isPv), holdsActiveLv)
  const { candidates, conflicts } = gatherCopies(chosen)
  const duplicatePvs = new Set(passedOver.map(record => record.label.pvId))
  const isCounted = (area: MetadataArea): boolean => isSound(area) && !conflicts.has(area)

  const byId = new Map(chosen.map(record => [record.label.pvId, record]))
  const owners = new Map<PvRecord, VolumeGroup>()
  for (const { newest, holders } of candidates.values()) for (const record of holders) owners.set(record, newest)
  const onDevices = [...candidates.values()]
    .reverse()
    .map(
      ({ newest, holders }) =>
        new FoundVg(newest, { ...claimPvs(newest, byId, owners), holders, duplicatePvs, isCounted }),
    )
  const ids = new Set(onDevices.map(({ vg }) => vg.id))
  const inTexts = newestOfEach(texts).filter(vg => !ids.has(vg.id))
  const groups = onDevices.concat(inTexts.map(vg => new FoundVg(vg, undefined)))

  const groupOf = (record: PvRecord): FoundVg | undefined =>
    onDevices.find(({ placement }) => placement?.members.has(record.label.pvId))
  return {
    groups,
    orphans: chosen.filter(record => !owners.has(record)).map(record => standalonePv('orphan', record)),
    duplicates: passedOver.map(record => standalonePv('duplicate', record, groupOf(record))),
    records,
    problems: [
      ...records.flatMap(record => [record, ...record.areas].flatMap(({ problem }) => problem ?? [])),
      ...conflicts.values(),
      ...sharedNames(groups.map(({ vg }) => vg).filter(isLocal)),
      ...sharedIds(onDevices.map(({ vg }) => vg)),
      ...duplicates,
    ],
  }
}

function gatherCopies(records: readonly PvRecord[]) {
  const candidates = new Map<string, Candidate>()
  const conflicts = new Map<MetadataArea, Problem>()
  for (const record of records)
    for (const area of record.areas) {
      const { vg } = area
      if (!vg) continue
      const own = newestCopy(record)
      // As to lvm2, a copy of a VG that was renamed but kept its UUID is another VG.
      const key = `${vg.id} ${vg.id === own?.id ? own.name : vg.name}`
      const candidate = candidates.get(key) ?? { newest: vg, holders: [] }
      candidates.set(key, candidate)
      if (candidate.holders.at(-1) !== record) candidate.holders.push(record)
      if (vg.seqno > candidate.newest.seqno) candidate.newest = vg
      else if (vg.seqno === candidate.newest.seqno && vg !== candidate.newest) {
        const { device } = record
        const message = `${device.name} holds a different text for seqno ${vg.seqno} of VG ${vg.name}; the first one found is used.`
        conflicts.set(area, { kind: 'conflicting-copy', device, message })
      }
    }
  return { candidates, conflicts }
}

/** A PV without metadata of its own goes to the first VG that lists it, which is noted among the owners. */
function claimPvs(
  vg: VolumeGroup,
  byId: ReadonlyMap<string, PvRecord>,
  owners: Map<PvRecord, VolumeGroup>,
): Pick<Placement, 'members' | 'taken'> {
  const members = new Map<string, PvRecord>()
  const taken = new Map<string, { record: PvRecord; owner: VolumeGroup }>()
  for (const { id } of vg.pvs) {
    const record = byId.get(id)
    if (!record) continue
    const owner = owners.get(record) ?? vg
    owners.set(record, owner)
    if (owner === vg) members.set(id, record)
    else taken.set(id, { record, owner })
  }
  return { members, taken }
}

function newestOfEach(versions: readonly VolumeGroup[]): VolumeGroup[] {
  const newest = new Map<string, VolumeGroup>()
  for (const vg of versions) if (vg.seqno > (newest.get(vg.id)?.seqno ?? -1)) newest.set(vg.id, vg)
  return [...newest.values()]
}

function sharedNames(vgs: readonly VolumeGroup[]): Problem[] {
  return [
    ...groupBy(
      vgs,
      vg => vg.name,
      vg => vg.id,
    ),
  ]
    .filter(([, all]) => all.length > 1)
    .map(([name, all]) => ({ kind: 'duplicate-vg-name', message: `Several VGs are named ${name}: ${all.join(', ')}.` }))
}

function sharedIds(vgs: readonly VolumeGroup[]): Problem[] {
  const names = groupBy(
    vgs,
    vg => vg.id,
    vg => vg.name,
  )
  return [...names]
    .filter(([, all]) => all.length > 1)
    .map(([id, all]) => ({ kind: 'duplicate-vg-uuid', message: `Several VGs have the UUID ${id}: ${all.join(', ')}.` }))
}

/** An orphan whose header says that it is in use has lost its VG's metadata. */
export function orphanProblems({ orphans }: Inventory): Problem[] {
  return orphans
    .filter(({ label }) => label?.inUse)
    .map(({ name, device }) => ({
      kind: 'pv-without-vg',
      device,
      message: `${name} is marked as in use, but no VG lists it.`,
    }))
}
