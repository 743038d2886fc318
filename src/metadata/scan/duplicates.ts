import { groupBy } from '../../base/group-by.ts'
import { once } from '../../base/once.ts'
import { SECTOR } from '../../machine/block-source.ts'
import type { Device } from '../../machine/machine.ts'
import type { PhysicalVolume } from '../model/physical-volume.ts'
import type { Problem } from './problem.ts'
import { copiesIn, type PvRecord } from './read-devices.ts'

export interface Choice {
  /** One device for each PV. One that displaced an earlier device comes last, as it does in lvm2's scan. */
  readonly chosen: readonly PvRecord[]
  readonly passedOver: readonly PvRecord[]
  readonly problems: readonly Problem[]
}

type Preference = readonly [reason: string, holds: (device: Device, described: PhysicalVolume | undefined) => boolean]

/** Where several devices carry one PV's label, as cloned disks do, picks the one that lvm2 would use. */
export function chooseAmongDuplicates(
  records: readonly PvRecord[],
  holdsActiveLv: (device: Device) => boolean,
): Choice {
  const preferences: readonly Preference[] = [
    ['has the recorded device ID', (device, pv) => pv?.deviceId !== undefined && device.id?.name === pv.deviceId],
    ['holds active LVs', holdsActiveLv],
    ['has the recorded size', (device, pv) => BigInt(Math.floor(device.source.size / SECTOR)) === pv?.size],
    ['has the recorded name', (device, pv) => device.name === pv?.deviceHint],
    ['is a device-mapper device', device => /^\/dev\/(?:mapper\/|dm-)/.test(device.name)],
    ['is an MD or DRBD device', device => /^\/dev\/(?:md|drbd)/.test(device.name)],
  ]
  const rivals = groupBy(records, record => record.label.pvId)
  const described = once(() => describedPvs(records))

  const first: PvRecord[] = []
  const displacing: PvRecord[] = []
  const passedOver: PvRecord[] = []
  const problems: Problem[] = []
  for (const [id, all] of rivals) {
    const { winner, reason } = best(all, preferences, all.length > 1 ? described().get(id) : undefined)
    if (!winner) continue
    const list = winner === all[0] ? first : displacing
    list.push(winner)
    for (const loser of all.filter(record => record !== winner)) {
      const message = `Not using ${loser.device.name}: PV ${id} is also on ${winner.device.name}, which ${reason}.`
      passedOver.push(loser)
      problems.push({ kind: 'duplicate-pv', device: loser.device, message })
    }
  }
  return { chosen: first.concat(displacing), passedOver, problems }
}

function best(
  all: readonly PvRecord[],
  preferences: readonly Preference[],
  described: PhysicalVolume | undefined,
): { winner: PvRecord | undefined; reason: string } {
  let candidates = all
  for (const [reason, holds] of all.length > 1 ? preferences : []) {
    const preferred = candidates.filter(({ device }) => holds(device, described))
    if (preferred.length === 1) return { winner: preferred[0], reason }
    if (preferred.length > 0) candidates = preferred
  }
  return { winner: candidates[0], reason: 'was found first' }
}

/** Each PV by its ID, as the newest metadata that lists it has it. */
function describedPvs(records: readonly PvRecord[]): Map<string, PhysicalVolume> {
  const versions = new Set(copiesIn(records))
  const pvs = [...versions].sort((a, b) => b.seqno - a.seqno).flatMap(vg => vg.pvs)
  // Of entries with one key, a Map keeps the last.
  return new Map(pvs.reverse().map(pv => [pv.id, pv]))
}
