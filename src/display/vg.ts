import type { VolumeGroup } from '../metadata/model/volume-group.ts'
import { vgAreas } from '../report/fields/rules/metadata-areas.ts'
import { aligned, type Description, GAP, line, sentence, size, title } from './description.ts'
import type { VgRow } from './rows.ts'

const COLUMN = 22
const SHORT_SIZE_WIDTH = 9

/** The only format of metadata that lvm2 still has. */
export const FORMAT = 'lvm2'

/** Undefined where the source cannot tell. */
export function presentPvCount({ group }: VgRow): number | undefined {
  return group.placement && group.vg.pvs.length - group.missingPvs().length
}

/** Undefined where the kernel cannot be asked. */
export function openLvCount({ group, scope: { live } }: VgRow): number | undefined {
  return live.available ? group.vg.lvs.filter(lv => lv.visible && live.device(lv)?.openCount).length : undefined
}

export function describeVg(row: VgRow): Description {
  const { vg } = row.group
  const { flags, extentCount, freeExtents } = vg
  const [exported, resizable] = [flags.has('EXPORTED'), flags.has('RESIZEABLE')]
  const { total, allocated, free } = sizesOf(vg)
  return aligned(
    COLUMN,
    title('Volume group'),
    line('VG Name', { name: vg.name }),
    line('System ID', { system_id: vg.systemId }),
    line('Format', { format: FORMAT }),
    line('Metadata Areas', { metadata_areas: vgAreas(row)?.count }),
    line('Metadata Sequence No', { seqno: vg.seqno }),
    line('VG Access', { access: permissionsOf(vg).join('/') || 'error' }),
    line('VG Status', { exported, resizable }, `${exported ? 'exported/' : ''}${resizable ? '' : 'NOT '}resizable`),
    flags.has('CLUSTERED') && [line('Clustered', { clustered: true }), line('Shared', { shared: flags.has('SHARED') })],
    line('MAX LV', { max_lv: vg.maxLvs }),
    line('Cur LV', { lv_count: vg.visibleLvCount }),
    line('Open LV', { open_lv_count: openLvCount(row) }, count => count || '0'),
    line('Max PV', { max_pv: vg.maxPvs }),
    line('Cur PV', { pv_count: vg.pvs.length }),
    line('Act PV', { present_pv_count: presentPvCount(row) }),
    line('VG Size', { size: total }),
    line('PE Size', { extent_size: size(vg.extentSize) }),
    line('Total PE', { extent_count: extentCount }),
    line('Alloc PE / Size', { allocated_extents: extentCount - freeExtents, allocated_size: allocated }),
    line('Free  PE / Size', { free_extents: freeExtents, free_size: free }),
    line('VG UUID', { uuid: vg.id }),
    GAP,
  )
}

export function describeVgBriefly({ group: { vg } }: VgRow): Description {
  const pad = (text: string): string => text.padEnd(SHORT_SIZE_WIDTH)
  return sentence(sizesOf(vg), (total, used, free) => `"${vg.name}" ${pad(total)} [${pad(used)} used / ${free} free]`)
}

export const permissionsOf = ({ flags }: VolumeGroup): string[] => [
  ...(flags.has('READ') ? ['read'] : []),
  ...(flags.writable ? ['write'] : []),
]

const sizesOf = (vg: VolumeGroup) => ({
  total: size(vg.sectorsIn(vg.extentCount)),
  allocated: size(vg.sectorsIn(vg.extentCount - vg.freeExtents)),
  free: size(vg.sectorsIn(vg.freeExtents)),
})
