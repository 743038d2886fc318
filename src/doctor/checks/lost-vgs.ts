import { groupBy } from '../../base/group-by.ts'
import type { Device } from '../../machine/machine.ts'
import type { Check, Finding, Remedy } from '../finding.ts'
import { command, NEW_DEVICE } from '../shell.ts'
import { touchedOn } from '../touched.ts'
import type { Copy } from '../wreckage/copies.ts'
import type { Wreckage } from '../wreckage/survey.ts'

/** PVs that are marked as in use, of a VG whose metadata is on no device. */
export const checkLostVgs: Check = ({ inventory, wreckage }) => {
  const damaged = inventory.records.filter(({ areas }) => areas.some(area => area.problem))
  const damagedDevices = new Set(damaged.map(({ device }) => device))
  // These VGs come back when their damaged PVs are mended.
  const returning = new Set([
    ...wreckage.wrecks.map(({ copy }) => copy),
    ...damaged.map(({ label }) => label && wreckage.copyListing(label.pvId)),
  ])
  const stranded = inventory.orphans.flatMap(({ device, label }) =>
    device && label?.inUse && !damagedDevices.has(device) ? { device, copy: wreckage.copyListing(label.pvId) } : [],
  )
  const byCopy = groupBy(
    stranded,
    ({ copy }) => copy,
    ({ device }) => device,
  )
  return [...byCopy]
    .filter(([copy]) => !copy || !returning.has(copy))
    .map(([copy, devices]) => finding(devices, copy, wreckage))
}

function finding(devices: readonly Device[], copy: Copy | undefined, wreckage: Wreckage): Finding {
  const names = devices.map(({ name }) => name)
  const lvs = touchedOn(copy?.vg.pvs ?? [])
  const [first] = devices
  return {
    kind: 'pv-without-vg',
    severity: copy && lvs.length === 0 ? 'warning' : 'critical',
    where: names.join(', '),
    vg: copy?.vg,
    problem: `No device holds the metadata of the VG that uses ${names.join(', ')}.`,
    lvs,
    ...(copy && first ? restore(copy, first, wreckage) : release(names)),
  }
}

function restore(copy: Copy, device: Device, wreckage: Wreckage): Remedy {
  const { vg } = copy
  const { file, commands } = copy.extract(device)
  const remakes = vg.pvs
    .filter(wreckage.isGone)
    .map(pv => command('pvcreate', ['--uuid', pv.id, '--restorefile', file], wreckage.blankFor(pv)?.name ?? NEW_DEVICE))
  const force = vg.lvs.some(lv => lv.as('thin-pool')) ? ['--force'] : []
  const caution = ' If its other disks cannot be attached again, replace them; what lay on them stays lost.'
  return {
    advice: `VG ${vg.name} can be restored from its metadata ${copy.place}.${remakes.length > 0 ? caution : ''}`,
    commands: [...commands, ...remakes, command('vgcfgrestore', [...force, '-f', file], vg.name)],
  }
}

const release = (names: readonly string[]): Remedy => ({
  advice:
    'Attach the other disks of the VG, or give a backup of it to vgcfgrestore. Only if the VG is not wanted any more, ' +
    'free its PVs, which gives up their data.',
  commands: [command('pvcreate', ['-ff'], names)],
})
