import type { FoundPv } from '../../../metadata/scan/found-pv.ts'
import { fieldsOf } from '../define.ts'
import type { Row } from '../row.ts'
import { pvAreas, toSectors } from '../rules/metadata-areas.ts'

/** An orphan has no metadata, so its label says what it can. */
const orphanLabel = (pv: FoundPv | undefined): FoundPv['label'] => (pv?.kind === 'orphan' ? pv.label : undefined)

const isAllocatable = ({ pv }: Row): boolean => pv?.member?.flags.has('ALLOCATABLE') ?? false
const isExported = ({ pv }: Row): boolean => pv?.member?.flags.has('EXPORTED') ?? false
const isMissing = ({ pv }: Row): boolean => pv?.missing ?? false
const isDuplicate = ({ pv }: Row): boolean => pv?.kind === 'duplicate'
const isInUse = ({ pv }: Row): boolean => orphanLabel(pv)?.inUse ?? pv?.kind !== 'device'

function size({ pv }: Row): bigint {
  const member = pv?.member
  if (!member) return toSectors(orphanLabel(pv)?.deviceSize ?? 0n)
  return member.extentCount > 0 ? member.vg.sectorsIn(member.extentCount) : member.size
}

function free(row: Row): bigint {
  const member = row.pv?.member
  if (member) return member.vg.sectorsIn(member.extentCount - member.allocatedExtents)
  return isInUse(row) ? 0n : size(row)
}

function attributes(row: Row): string {
  const use = (isDuplicate(row) && 'd') || (isAllocatable(row) && 'a') || (isInUse(row) && 'u') || '-'
  return use + (isExported(row) ? 'x' : '-') + (isMissing(row) ? 'm' : '-')
}

/** What the metadata recorded, unless the devices file has since come to know the device by something else. */
const recordedId =
  (half: 'deviceId' | 'deviceIdType') =>
  ({ pv }: Row): string | undefined => {
    const { deviceId, deviceIdType } = pv?.member ?? {}
    const now = pv?.device?.id
    const stale = now && deviceId && deviceIdType && (now.type !== deviceIdType || now.name !== deviceId)
    return stale ? 'invalid' : pv?.member?.[half]
  }

export const PV = fieldsOf('pv', {
  pe_start: {
    type: 'size',
    heading: '1st PE',
    width: 7,
    description: 'Where on the device the first extent begins.',
    get: ({ pv }) => pv?.member?.peStart ?? toSectors(orphanLabel(pv)?.dataAreas[0]?.offset ?? 0n),
  },
  pv_size: {
    type: 'size',
    heading: 'PSize',
    description: 'The size of all its extents; for an orphan, the size that its label records.',
    get: size,
  },
  pv_free: {
    type: 'size',
    heading: 'PFree',
    description: 'The space that no LV holds.',
    get: free,
  },
  pv_used: {
    type: 'size',
    heading: 'Used',
    description: 'The space that LVs hold.',
    get: ({ pv }) => pv?.member?.vg.sectorsIn(pv.member.allocatedExtents) ?? 0n,
  },
  pv_attr: {
    type: 'string',
    heading: 'Attr',
    description: 'Three letters: duplicate, allocatable or used; exported; missing.',
    get: attributes,
  },
  pv_allocatable: {
    type: 'binary',
    heading: 'Allocatable',
    words: ['allocatable'],
    description: 'LVs may be given extents of this PV.',
    get: isAllocatable,
  },
  pv_exported: {
    type: 'binary',
    heading: 'Exported',
    width: 10,
    words: ['exported'],
    description: 'The PV belongs to an exported VG.',
    get: isExported,
  },
  pv_missing: {
    type: 'binary',
    heading: 'Missing',
    width: 10,
    words: ['missing'],
    description: 'The device is absent, or the VG still marks it so.',
    get: isMissing,
  },
  pv_pe_count: {
    type: 'number',
    heading: 'PE',
    width: 3,
    description: 'How many extents the PV has.',
    get: ({ pv }) => pv?.member?.extentCount ?? 0,
  },
  pv_pe_alloc_count: {
    type: 'number',
    heading: 'Alloc',
    description: 'How many of its extents LVs hold.',
    get: ({ pv }) => pv?.member?.allocatedExtents ?? 0,
  },
  pv_tags: {
    type: 'list',
    heading: 'PV Tags',
    sorted: true,
    description: 'The tags of the PV.',
    get: ({ pv }) => pv?.member?.tags ?? [],
  },
  pv_mda_count: {
    type: 'number',
    heading: '#PMda',
    description: 'How many metadata areas the PV has.',
    get: row => pvAreas(row)?.count,
  },
  pv_mda_used_count: {
    type: 'number',
    heading: '#PMdaUse',
    description: 'How many of its metadata areas are not ignored.',
    get: row => pvAreas(row)?.usedCount,
  },
  pv_ba_start: {
    type: 'size',
    heading: 'BA Start',
    description: 'Where on the device the bootloader area begins.',
    get: ({ pv }) => pv?.member?.bootloaderStart ?? toSectors(orphanLabel(pv)?.bootloaderAreas[0]?.offset ?? 0n),
  },
  pv_ba_size: {
    type: 'size',
    heading: 'BA Size',
    description: 'The size of the bootloader area.',
    get: ({ pv }) => pv?.member?.bootloaderSize ?? toSectors(orphanLabel(pv)?.bootloaderAreas[0]?.size ?? 0n),
  },
  pv_in_use: {
    type: 'binary',
    heading: 'PInUse',
    words: ['used', 'in use'],
    description: 'The PV belongs to a VG, whether or not that VG was found.',
    get: isInUse,
  },
  pv_duplicate: {
    type: 'binary',
    heading: 'Duplicate',
    words: ['duplicate'],
    description: 'Another device has the same PV UUID, and was preferred.',
    get: isDuplicate,
  },
  pv_device_id: {
    type: 'string',
    heading: 'DeviceID',
    description: 'The lasting name of the device, such as its WWID, as the metadata records it.',
    get: recordedId('deviceId'),
  },
  pv_device_id_type: {
    type: 'string',
    heading: 'DeviceIDType',
    description: 'The kind of name that pv_device_id is.',
    get: recordedId('deviceIdType'),
  },
})
