import type { MappedDevice } from '../../machine/device-mapper.ts'
import type { LogicalVolume } from '../../metadata/model/logical-volume.ts'
import { isConverting, isMirrored } from '../../metadata/model/traits.ts'
import { linkPath } from '../../report/fields/rules/names.ts'
import { aligned, type Description, GAP, line, sentence, size, time, title, unprinted } from '../description.ts'
import { type LvRow, nominalPath, reported } from '../rows.ts'
import { isUsable } from './availability.ts'
import { describeKind } from './kinds.ts'
import { describeSnapshots, describeStore } from './snapshots.ts'

export const LV_COLUMN = 23

/** In sectors; undefined for auto. */
export const readAheadOf = reported('lv_read_ahead', 'size')

export function describeLv(row: LvRow): Description {
  const { lv } = row
  const device = loadedDevice(row)
  const { relations, usage } = describeKind(row)
  // A classic snapshot looks as large as its origin.
  const shown = lv.snapshot?.origin ?? lv
  return aligned(
    LV_COLUMN,
    title('Logical volume'),
    names(row),
    line('VG Name', { vg_name: lv.vg.name }),
    line('LV UUID', { uuid: lv.id }),
    access(lv, device),
    line(
      'LV Creation host, time',
      { creation_host: lv.creationHost, creation_time: time(lv.creationTime) },
      (host, when) => `${host}, ${when}`,
    ),
    describeSnapshots(row),
    relations,
    status(row, device),
    line('LV Size', { size: size(shown.size) }),
    usage,
    line('Current LE', { extent_count: shown.extentCount }),
    describeStore(row),
    isMirrored(lv) && line('Mirrored volumes', { mirror_count: lv.segments[0]?.areas.length }),
    isConverting(lv) && sentence({ converting: true }, 'LV type        Mirror undergoing conversion'),
    line('Segments', { segment_count: lv.segments.length }),
    line('Allocation', { allocation_policy: lv.allocationPolicy }),
    readAhead(row, device),
    deviceNumbers(lv, device),
    GAP,
  )
}

/** lvm2 opens the device to learn its read-ahead. That fails without a table, and the LV passes for inactive. */
function loadedDevice({ lv, scope }: LvRow): MappedDevice | undefined {
  const device = scope.live.device(lv)
  return device?.liveTable ? device : undefined
}

function names(row: LvRow): Description {
  const { lv, scope } = row
  const { name, visible } = lv
  const path = linkPath(row) || undefined
  const facts = unprinted({ name, path, internal: !visible })
  if (scope.settings.get('global/lvdisplay_shows_full_device_path'))
    return [facts, line('LV Name', {}, nominalPath(scope, lv))]
  return [
    facts,
    path !== undefined && line('LV Path', { path }),
    line(visible ? 'LV Name' : 'Internal LV Name', { name }),
  ]
}

function access({ writable }: LogicalVolume, device: MappedDevice | undefined): Description {
  const overridden = writable && device?.readOnly === true
  const words = writable ? `read/write${overridden ? ' (activated read only)' : ''}` : 'read only'
  return line('LV Write Access', { writable, activated_read_only: overridden }, words)
}

function status({ lv, group, scope: { live } }: LvRow, device: MappedDevice | undefined): Description {
  const partial = group.isPartial(lv)
  if (!live.available) return unprinted({ available: undefined, suspended: undefined, partial })
  const available = device !== undefined && isUsable(lv, group)
  const suspended = device?.suspended ?? false
  const words = `${available ? '' : 'NOT '}available${partial ? ' (partial)' : ''}`
  return [
    line('LV Status', { available, suspended, partial }, suspended ? 'suspended' : words),
    device && line('# open', { open_count: device.openCount }),
  ]
}

function readAhead(row: LvRow, device: MappedDevice | undefined): Description {
  const wanted = readAheadOf(row)
  const actual = device?.readAheadSectors()
  const kernel = { kernel_read_ahead_sectors: actual }
  return [
    line('Read ahead sectors', { read_ahead_sectors: wanted }, sectors => sectors || 'auto'),
    actual !== undefined && (BigInt(actual) === wanted ? unprinted(kernel) : line('- currently set to', kernel)),
  ]
}

function deviceNumbers({ fixedNumber }: LogicalVolume, device: MappedDevice | undefined): Description {
  return [
    fixedNumber?.major !== undefined && line('Persistent major', { persistent_major: fixedNumber.major }),
    fixedNumber && line('Persistent minor', { persistent_minor: fixedNumber.minor }),
    device && line('Block device', { major: device.major, minor: device.minor }, `${device.major}:${device.minor}`),
  ]
}
