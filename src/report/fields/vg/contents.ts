import { fieldsOf } from '../define.ts'
import type { Row } from '../row.ts'
import { vgAreas } from '../rules/metadata-areas.ts'
import { groupOf, vgOf } from '../rules/owner.ts'

/** lvm2 gives the stand-in VG of a duplicate PV extents of one sector. */
const extentSize = (row: Row): bigint => BigInt(vgOf(row)?.extentSize ?? (row.group ? 1 : 0))

export const VG_CONTENTS = fieldsOf('vg', {
  vg_extent_size: {
    type: 'size',
    heading: 'Ext',
    description: 'The size of one extent.',
    get: extentSize,
  },
  vg_extent_count: {
    type: 'number',
    heading: '#Ext',
    description: 'How many extents the VG has.',
    get: row => vgOf(row)?.extentCount ?? 0,
  },
  vg_free_count: {
    type: 'number',
    heading: 'Free',
    description: 'How many of its extents no LV holds.',
    get: row => vgOf(row)?.freeExtents ?? 0,
  },
  max_lv: {
    type: 'number',
    heading: 'MaxLV',
    description: 'The most LVs that the VG may have; 0 for no limit.',
    get: row => vgOf(row)?.maxLvs ?? 0,
  },
  max_pv: {
    type: 'number',
    heading: 'MaxPV',
    description: 'The most PVs that the VG may have; 0 for no limit.',
    get: row => vgOf(row)?.maxPvs ?? 0,
  },
  pv_count: {
    type: 'number',
    heading: '#PV',
    description: 'How many PVs the VG has.',
    get: row => vgOf(row)?.pvs.length ?? 0,
  },
  vg_missing_pv_count: {
    type: 'number',
    heading: '#PV Missing',
    description: 'How many of its PVs are missing.',
    get: row => groupOf(row)?.missingPvs().length ?? 0,
  },
  lv_count: {
    type: 'number',
    heading: '#LV',
    description: 'How many LVs the VG has, apart from internal ones.',
    get: row => vgOf(row)?.visibleLvCount ?? 0,
  },
  snap_count: {
    type: 'number',
    heading: '#SN',
    description: 'How many classic snapshots the VG has.',
    get: row => vgOf(row)?.snapshotCount ?? 0,
  },
  vg_seqno: {
    type: 'number',
    heading: 'Seq',
    description: 'The version of the metadata, which each change counts up.',
    get: row => vgOf(row)?.seqno ?? 0,
  },
  vg_tags: {
    type: 'list',
    heading: 'VG Tags',
    sorted: true,
    description: 'The tags of the VG.',
    get: row => vgOf(row)?.tags ?? [],
  },
  vg_profile: {
    type: 'string',
    heading: 'VProfile',
    description: 'The metadata profile attached to the VG.',
    get: row => vgOf(row)?.profile,
  },
  vg_mda_count: {
    type: 'number',
    heading: '#VMda',
    description: 'How many metadata areas its PVs have.',
    get: row => vgAreas(row)?.count,
  },
  vg_mda_used_count: {
    type: 'number',
    heading: '#VMdaUse',
    description: 'How many of those areas are not ignored.',
    get: row => vgAreas(row)?.usedCount,
  },
  vg_mda_free: {
    type: 'size',
    heading: 'VMdaFree',
    width: 9,
    description: 'By how much the metadata can grow.',
    get: row => vgAreas(row)?.free,
  },
  vg_mda_size: {
    type: 'size',
    heading: 'VMdaSize',
    width: 9,
    description: 'The size of the smallest metadata area in use.',
    get: row => vgAreas(row)?.size,
  },
  vg_mda_copies: {
    type: 'number',
    heading: '#VMdaCps',
    absent: { shown: 'unmanaged', strict: '0', word: 'unmanaged' },
    description: 'How many metadata areas lvm2 is to keep in use, or unmanaged.',
    get: row => vgOf(row)?.metadataCopies || undefined,
  },
})
