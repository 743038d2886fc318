import { hasSegment, isPvmove } from '../../../metadata/model/traits.ts'
import { fieldsOf, PERMISSION_WORDS } from '../define.ts'
import type { Row } from '../row.ts'
import { deviceOf } from '../rules/state.ts'

function kernelReadAhead(row: Row): bigint | undefined {
  const device = deviceOf(row)
  // lvm2 does not ask a pool's inner device for its read-ahead.
  if (device && row.scope.withStatus && row.lv && hasSegment(row.lv, 'thin-pool', 'vdo-pool')) return 0n
  const sectors = device?.readAheadSectors()
  return sectors === undefined ? undefined : BigInt(sectors)
}

function permissions(row: Row): string {
  const { lv } = row
  if (lv && isPvmove(lv)) return ''
  if (!lv?.writable) return lv?.flags.has('READ') ? 'read-only' : 'unknown'
  const device = deviceOf(row)
  if (!device) return 'unknown'
  return device.readOnly ? 'read-only-override' : 'writeable'
}

function isOpen(row: Row): boolean | undefined {
  const count = deviceOf(row)?.openCount
  return count === undefined ? undefined : count > 0
}

export const LV_DEVICE = fieldsOf('lv-info', {
  lv_kernel_major: {
    type: 'signed',
    heading: 'KMaj',
    description: 'The major number of the device, or -1 if the LV is inactive.',
    get: row => deviceOf(row)?.major ?? -1,
  },
  lv_kernel_minor: {
    type: 'signed',
    heading: 'KMin',
    description: 'The minor number of the device, or -1 if the LV is inactive.',
    get: row => deviceOf(row)?.minor ?? -1,
  },
  lv_kernel_read_ahead: {
    type: 'size',
    heading: 'KRahead',
    absent: { shown: '-1' },
    description: 'The read-ahead of the device, or -1 if the LV is inactive.',
    get: kernelReadAhead,
  },
  lv_permissions: {
    type: 'string',
    heading: 'LPerms',
    width: 8,
    synonyms: [...PERMISSION_WORDS, ['read-only-override', 'ro-override', 'r-override', 'R']],
    description: 'writeable, read-only, or read-only-override if only the device is read-only.',
    get: permissions,
  },
  lv_suspended: {
    type: 'binary',
    heading: 'Suspended',
    width: 10,
    words: ['suspended'],
    description: 'The device is holding back all I/O.',
    get: row => deviceOf(row)?.suspended,
  },
  lv_live_table: {
    type: 'binary',
    heading: 'LiveTable',
    width: 20,
    words: ['live table present', 'live table', 'live'],
    description: 'The device has a table in use.',
    get: row => deviceOf(row)?.liveTable,
  },
  lv_inactive_table: {
    type: 'binary',
    heading: 'InactiveTable',
    width: 20,
    words: ['inactive table present', 'inactive table', 'inactive'],
    description: 'The device has a table loaded, to be used when it next resumes.',
    get: row => deviceOf(row)?.inactiveTable,
  },
  lv_device_open: {
    type: 'binary',
    heading: 'DevOpen',
    width: 10,
    words: ['open'],
    description: 'Something has the device open.',
    get: isOpen,
  },
})
