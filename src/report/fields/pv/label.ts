import { fieldsOf, UUID_WIDTH } from '../define.ts'
import type { Row } from '../row.ts'
import { isFromText, pvAreas, toSectors } from '../rules/metadata-areas.ts'
import { pvName } from '../rules/names.ts'

/** A missing PV shows device 0:0. An image or a text has no numbers to show. */
const deviceNumber =
  (half: 'major' | 'minor') =>
  (row: Row): number | undefined => {
    const device = row.pv?.device
    return device || isFromText(row) ? device?.number?.[half] : 0
  }

export const PV_LABEL = fieldsOf('label', {
  pv_fmt: {
    type: 'string',
    heading: 'Fmt',
    description: 'The format of the label: lvm2, or nothing for a device that is no PV.',
    get: ({ pv }) => (pv?.kind === 'device' ? '' : 'lvm2'),
  },
  pv_uuid: {
    type: 'string',
    heading: 'PV UUID',
    width: UUID_WIDTH,
    description: 'The UUID of the PV.',
    get: ({ pv }) => pv?.member?.id ?? pv?.label?.pvId,
  },
  dev_size: {
    type: 'size',
    heading: 'DevSize',
    description: 'The size of the device.',
    get: row => (isFromText(row) ? undefined : toSectors(BigInt(row.pv?.device?.source.size ?? 0))),
  },
  pv_name: {
    type: 'string',
    heading: 'PV',
    width: 10,
    description: 'The path of the device.',
    get: ({ pv, scope }) => pvName(scope, pv),
  },
  pv_major: {
    type: 'signed',
    heading: 'Maj',
    description: 'The major number of the device.',
    get: deviceNumber('major'),
  },
  pv_minor: {
    type: 'signed',
    heading: 'Min',
    description: 'The minor number of the device.',
    get: deviceNumber('minor'),
  },
  pv_mda_free: {
    type: 'size',
    heading: 'PMdaFree',
    width: 9,
    description: 'By how much the metadata can grow on this PV.',
    get: row => pvAreas(row)?.free,
  },
  pv_mda_size: {
    type: 'size',
    heading: 'PMdaSize',
    width: 9,
    description: 'The size of the smallest metadata area on this PV.',
    get: row => pvAreas(row)?.size,
  },
  pv_ext_vsn: {
    type: 'number',
    heading: 'PExtVsn',
    description: 'The version of the extension to the PV header.',
    get: ({ pv }) => (pv?.kind === 'duplicate' ? undefined : pv?.label?.extensionVersion),
  },
})
