import { SECTOR } from '../../machine/block-source.ts'
import type { LvFault } from '../model/lv-fault.ts'
import type { PhysicalVolume } from '../model/physical-volume.ts'
import type { VolumeGroup } from '../model/volume-group.ts'
import type { FoundPv } from './found-pv.ts'
import type { FoundVg, Placement } from './found-vg.ts'
import type { Problem, ProblemKind } from './problem.ts'
import type { PvRecord } from './read-devices.ts'

const FAULT_KINDS: Record<LvFault['kind'], ProblemKind> = {
  malformed: 'malformed-lv',
  'unknown-type': 'unknown-segment-type',
  overlap: 'overlapping-extents',
}
const CURRENT_HEADER_VERSION = 2

export function vgProblems(group: FoundVg): Problem[] {
  const { vg, placement } = group
  const faults = vg.faults.map(({ kind, message, lvs }): Problem => ({ kind: FAULT_KINDS[kind], message, lvs }))
  if (!placement) return faults
  return [
    ...placement.holders.flatMap(record => holderProblems(vg, record, placement)),
    ...vg.pvs.flatMap(pv => memberProblems(pv, group.pv(pv), placement)),
    ...faults,
  ]
}

function holderProblems(vg: VolumeGroup, record: PvRecord, placement: Placement): Problem[] {
  const { device } = record
  const copies = record.areas.flatMap(area => (area.vg?.id === vg.id ? area.vg : []))
  if (placement.members.get(record.label.pvId) !== record) {
    const message = `${device.name} is outdated: it claims to be in VG ${vg.name}, whose seqno ${vg.seqno} no longer has it.`
    return [{ kind: 'outdated-pv', device, message }]
  }
  const stale = copies.find(copy => copy.seqno < vg.seqno)
  if (!stale) return []
  const message = `${device.name} holds stale metadata of VG ${vg.name}: seqno ${stale.seqno}, where ${vg.seqno} is the newest.`
  return [{ kind: 'stale-copy', device, message }]
}

function memberProblems(pv: PhysicalVolume, { device, label }: FoundPv, placement: Placement): Problem[] {
  const { vg } = pv
  const taken = placement.taken.get(pv.id)
  if (taken) {
    const message = `VG ${vg.name} lists ${taken.record.device.name}, which belongs to VG ${taken.owner.name} (${taken.owner.id}).`
    return [{ kind: 'pv-of-other-vg', device: taken.record.device, pv, message }]
  }
  if (!device || !label) {
    const hint = pv.deviceHint === undefined ? '' : `, last seen as ${pv.deviceHint}`
    return [
      { kind: 'missing-pv', pv, message: `Couldn't find device with uuid ${pv.id}, a PV of VG ${vg.name}${hint}.` },
    ]
  }

  const problems: Problem[] = []
  const note = (kind: ProblemKind, fact: string): void => {
    problems.push({ kind, device, pv, message: `${device.name}, a PV of VG ${vg.name}, ${fact}.` })
  }
  const sectors = Math.floor(device.source.size / SECTOR)
  if (pv.flags.has('MISSING')) note('returned-pv', 'is back, but the VG was changed while it was missing')
  else if (sectors < pv.size)
    note('pv-larger-than-device', `has ${sectors} sectors, but the PV was made with ${pv.size}`)
  // Only a write by the VG's own host updates a header, so no other host is told of it.
  if (vg.owner !== undefined || vg.shared) return problems
  if (label.extensionVersion < CURRENT_HEADER_VERSION) note('old-pv-header', 'has a header of an old version')
  else if (!label.inUse) note('old-pv-header', 'is not marked as in use')
  return problems
}
