import type { Device } from '../../machine/machine.ts'
import type { Label } from '../disk/label.ts'
import type { PhysicalVolume } from '../model/physical-volume.ts'
import type { FoundVg } from './found-vg.ts'
import type { DeviceRecord, MetadataArea } from './read-devices.ts'

/** A row of `pvs -a`: a VG's member with or without its device, an orphan, an unused duplicate, or a plain device. */
export interface FoundPv {
  readonly kind: 'member' | 'orphan' | 'duplicate' | 'device'
  /** The device's name, or its hint where the VG came from a text. Undefined if the device is lost. */
  readonly name: string | undefined
  readonly device: Device | undefined
  readonly label: Label | undefined
  /** The areas that lvm2 counts: ignored ones too, damaged ones not. */
  readonly areas: readonly MetadataArea[]
  /** What the VG's metadata says of it. Only a member has this. */
  readonly member: PhysicalVolume | undefined
  /** A duplicate has the VG of the device that was preferred to it. */
  readonly group: FoundVg | undefined
  /** The device is absent, or the VG still marks it so. */
  readonly missing: boolean
}

export function standalonePv(kind: FoundPv['kind'], record: DeviceRecord, group?: FoundVg): FoundPv {
  const { device, label } = record
  const areas = record.areas.filter(isSound)
  return { kind, name: device.name, device, label, areas, member: undefined, group, missing: false }
}

/** An area beyond the end of a partial image is out of sight, which is not to say that it is damaged. */
export function isSound({ problem }: MetadataArea): boolean {
  return !problem || (problem.kind === 'area-cut-off' && problem.device?.image !== undefined)
}
