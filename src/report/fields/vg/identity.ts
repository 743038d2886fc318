import type { VgFlag } from '../../../metadata/model/flags.ts'
import { fieldsOf, PERMISSION_WORDS, UUID_WIDTH } from '../define.ts'
import type { Row } from '../row.ts'
import { POLICY_LETTERS } from '../rules/lv-attr.ts'
import { groupOf, vgOf } from '../rules/owner.ts'

const PERSIST_SETTINGS = ['require', 'autostart', 'ptpl']

const flagged =
  (flag: VgFlag) =>
  (row: Row): boolean =>
    vgOf(row)?.flags.has(flag) ?? false

const isPartial = (row: Row): boolean => (groupOf(row)?.missingPvs().length ?? 0) > 0

/** In a report on PV segments, lvm2 shows no more of an orphan's VG than of a blank device's. */
const isOrphan = ({ pv, pvSegment }: Row): boolean => pv?.kind === 'orphan' && !pvSegment

const followsOrphan = ({ pv, pvSegment, scope }: Row): boolean =>
  pv?.kind === 'device' && !pvSegment && scope.withOrphans === true

const persistSettings = (row: Row): string[] => PERSIST_SETTINGS.filter(word => vgOf(row)?.persist.includes(word))

function attributes(row: Row): string {
  const vg = vgOf(row)
  if (!vg) return 'r------'
  const { flags } = vg
  return (
    (flags.writable ? 'w' : 'r') +
    (flags.has('RESIZEABLE') ? 'z' : '-') +
    (flags.has('EXPORTED') ? 'x' : '-') +
    (isPartial(row) ? 'p' : '-') +
    POLICY_LETTERS[vg.allocationPolicy] +
    ((flags.has('CLUSTERED') && 'c') || (vg.shared && 's') || '-') +
    (vg.persist.includes('require') ? 'P' : '-')
  )
}

export const VG_IDENTITY = fieldsOf('vg', {
  vg_fmt: {
    type: 'string',
    heading: 'Fmt',
    description: 'The format of the metadata: lvm2.',
    get: row => (vgOf(row) || isOrphan(row) || followsOrphan(row) ? 'lvm2' : ''),
  },
  vg_uuid: {
    type: 'string',
    heading: 'VG UUID',
    width: UUID_WIDTH,
    byKin: true,
    description: 'The UUID of the VG.',
    get: ({ group }) => group?.vg.id,
  },
  vg_name: {
    type: 'string',
    heading: 'VG',
    byKin: true,
    description: 'The name, or [unknown] for a PV whose VG was not found.',
    get: row => row.group?.vg.name ?? (isOrphan(row) && row.pv?.label?.inUse ? '[unknown]' : ''),
  },
  vg_attr: {
    type: 'string',
    heading: 'Attr',
    width: 5,
    description: 'Seven letters: permissions, resizable, exported, partial, allocation, sharing, reservation.',
    get: attributes,
  },
  vg_permissions: {
    type: 'string',
    heading: 'VPerms',
    width: 10,
    synonyms: PERMISSION_WORDS,
    description: 'writeable or read-only.',
    get: row => (vgOf(row)?.flags.writable ? 'writeable' : 'read-only'),
  },
  vg_extendable: {
    type: 'binary',
    heading: 'Extendable',
    words: ['extendable'],
    description: 'PVs may be added to the VG and taken from it.',
    get: flagged('RESIZEABLE'),
  },
  vg_exported: {
    type: 'binary',
    heading: 'Exported',
    width: 10,
    words: ['exported'],
    description: 'The VG is set aside to be moved to another host.',
    get: flagged('EXPORTED'),
  },
  vg_autoactivation: {
    type: 'binary',
    heading: 'AutoAct',
    label: 'enabled',
    description: 'The VG is activated when its PVs appear.',
    get: row => !vgOf(row)?.flags.has('NOAUTOACTIVATE'),
  },
  vg_partial: {
    type: 'binary',
    heading: 'Partial',
    width: 10,
    words: ['partial'],
    description: 'Some PV of the VG is missing.',
    get: isPartial,
  },
  vg_allocation_policy: {
    type: 'string',
    heading: 'AllocPol',
    width: 10,
    description: 'How new extents are chosen for LVs that have no policy of their own.',
    get: row => vgOf(row)?.allocationPolicy ?? 'unknown',
  },
  vg_clustered: {
    type: 'binary',
    heading: 'Clustered',
    width: 10,
    words: ['clustered'],
    description: 'The VG was made for clvmd.',
    get: flagged('CLUSTERED'),
  },
  vg_shared: {
    type: 'binary',
    heading: 'Shared',
    width: 7,
    words: ['shared'],
    description: 'Several hosts may use the VG, by way of lvmlockd.',
    get: row => vgOf(row)?.shared ?? false,
  },
  vg_size: {
    type: 'size',
    heading: 'VSize',
    description: 'The size of all its extents.',
    get: row => sizeOf(row, 'extentCount'),
  },
  vg_free: {
    type: 'size',
    heading: 'VFree',
    description: 'The space that no LV holds.',
    get: row => sizeOf(row, 'freeExtents'),
  },
  vg_sysid: {
    type: 'string',
    heading: 'SYS ID',
    description: 'The same as vg_systemid.',
    get: row => vgOf(row)?.systemId,
  },
  vg_systemid: {
    type: 'string',
    heading: 'System ID',
    description: 'The system ID of the host that owns the VG.',
    get: row => vgOf(row)?.systemId,
  },
  vg_lock_type: {
    type: 'string',
    heading: 'LockType',
    description: 'The lock manager of a shared VG.',
    get: row => (vgOf(row)?.lockType === 'none' ? '' : vgOf(row)?.lockType),
  },
  vg_lock_args: {
    type: 'string',
    heading: 'VLockArgs',
    description: 'What lvmlockd needs to find the locks of the VG.',
    get: row => vgOf(row)?.lockArgs,
  },
  vg_persist: {
    type: 'string',
    heading: 'PRSet',
    description: 'The settings for persistent reservations: require, autostart, ptpl.',
    get: row => persistSettings(row).join(),
  },
  vg_pr: {
    type: 'string',
    heading: 'PR',
    description: 'stopped for a VG with such settings, since lvmlens does not ask devices for reservations.',
    get: row => (persistSettings(row).length > 0 ? 'stopped' : ''),
  },
})

function sizeOf(row: Row, extents: 'extentCount' | 'freeExtents'): bigint {
  const vg = vgOf(row)
  return vg ? vg.sectorsIn(vg[extents]) : 0n
}
