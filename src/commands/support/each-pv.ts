import { Status, worse } from '../../base/status.ts'
import type { Device, DeviceSet } from '../../machine/machine.ts'
import { type FoundPv, standalonePv } from '../../metadata/scan/found-pv.ts'
import type { FoundVg } from '../../metadata/scan/found-vg.ts'
import { orphanProblems } from '../../metadata/scan/inventory.ts'
import type { DeviceRecord } from '../../metadata/scan/read-devices.ts'
import { trustedAreas } from '../../metadata/scan/trusted-areas.ts'
import type { Subject } from '../../output/log-fields.ts'
import { sharesTag, type Wanted } from './names.ts'
import { ORPHANS_SUBJECT, type Visitor, vgSubject, type Walk } from './walk.ts'

/** Visits the PVs that are named or tagged, or all of them, and that `selects` lets through. */
export async function eachPv(
  walk: Walk,
  { names, tags }: Wanted<string>,
  visitor: Visitor<FoundPv>,
  selects: (pv: FoundPv) => boolean = () => true,
): Promise<void> {
  const { inventory, context } = walk
  const pending = new Set<Device | undefined>(namedDevices(walk, await context.devices(), names))
  const everything = names.length === 0 && tags.length === 0
  const take = (pv: FoundPv): boolean =>
    (pending.delete(pv.device) || everything || sharesTag(pv.member?.tags ?? [], tags)) && selects(pv)

  for (const group of inventory.groups) {
    const bar = walk.open(group)
    const pvs = group.pvs().filter(pv => !isAnothers(pv, group))
    const barred = bar === undefined ? [] : pvs.filter(pv => pending.delete(pv.device))
    walk.visit(group.vg, vgSubject, () => {
      if (bar === undefined) return eachPvOf(walk, pvs.filter(take), visitor)
      return barred.map(pv => walk.fail(`Cannot use ${pv.name}: ${bar}`))[0]
    })
    if (!everything && tags.length === 0 && pending.size === 0) return
  }
  visitOrphans(walk, orphans => eachPvOf(walk, orphans.filter(take), visitor))

  const everyDevice = everything && context.invocation.options.has('all')
  for (const pv of inventory.duplicates)
    if (pending.delete(pv.device) || everyDevice) walk.note(visitor(pv) ?? Status.ok)
  for (const device of pending) walk.fail(`Failed to find physical volume "${device?.name}".`)
  for (const record of everyDevice ? inventory.records : [])
    if (!record.label && record.problem?.kind !== 'unreadable-device')
      walk.note(visitor(standalonePv('device', record)) ?? Status.ok)
}

/** Gives the worst status among them. */
export function eachPvOf(walk: Walk, pvs: readonly FoundPv[], visitor: Visitor<FoundPv>): Status {
  return pvs.map(pv => walk.visit(pv, pvSubject, visitor)).reduce(worse, Status.ok)
}

export function visitOrphans(walk: Walk, visitor: Visitor<readonly FoundPv[]>): void {
  walk.visit(
    walk.inventory.orphans,
    () => ORPHANS_SUBJECT,
    orphans => {
      walk.warnOf(orphanProblems(walk.inventory))
      return visitor(orphans)
    },
  )
}

/** Visits labels alone, for a report that needs nothing of any VG, and so shows foreign PVs and no missing ones. */
export async function eachLabel(walk: Walk, { names }: Wanted<string>, visitor: Visitor<FoundPv>): Promise<void> {
  const { records, groups, duplicates } = walk.inventory
  const members = new Map(groups.flatMap(group => group.pvs()).map(pv => [pv.device, pv]))
  const trusted = trustedAreas(records)
  const asScanned = (record: DeviceRecord): FoundPv => ({
    ...(members.get(record.device) ?? standalonePv('orphan', record)),
    areas: record.areas.filter(area => trusted.has(area)),
  })
  const labelled = new Map(records.filter(record => record.label).map(record => [record.device, asScanned(record)]))
  const isDuplicate = (device: Device): boolean => duplicates.some(pv => pv.device === device)
  const named = namedDevices(walk, await walk.context.devices(), names)
  const devices = names.length > 0 ? named : [...labelled.keys()]

  for (const device of [...devices.filter(device => !isDuplicate(device)), ...named.filter(isDuplicate)]) {
    const pv = labelled.get(device)
    if (pv) walk.visit(pv, labelSubject, visitor)
    else walk.fail(`${device.name} has no PV label.`)
  }
  const fromTexts = names.length > 0 ? [] : groups.filter(group => !group.placement)
  for (const pv of fromTexts.flatMap(group => group.pvs())) walk.visit(pv, labelSubject, visitor)
}

function namedDevices(walk: Walk, devices: DeviceSet, names: readonly string[]): Device[] {
  return names.flatMap(name => {
    const found = devices.find(name)
    if (!('excluded' in found)) return found
    walk.fail(`Cannot use ${name}: ${found.excluded}`)
    return []
  })
}

const isAnothers = ({ member }: FoundPv, { placement }: FoundVg): boolean =>
  member !== undefined && placement?.taken.has(member.id) === true

const labelSubject = ({ name }: FoundPv): Subject => ({ type: 'label', name })

function pvSubject({ name = '[unknown]', member, label }: FoundPv): Subject {
  return { type: 'pv', name, id: member?.id ?? label?.pvId, group: member?.vg.name, groupId: member?.vg.id }
}
