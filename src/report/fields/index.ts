import type { Catalogue } from '../field.ts'
import type { ObjectId } from './define.ts'
import { kinOf } from './kin.ts'
import { LV_CACHE_STATUS } from './lv/cache-status.ts'
import { LV_DEVICE } from './lv/device.ts'
import { LV_FLAGS } from './lv/flags.ts'
import { LV_IDENTITY } from './lv/identity.ts'
import { LV_PARTS } from './lv/parts.ts'
import { LV_RAID } from './lv/raid.ts'
import { LV_RECORD } from './lv/record.ts'
import { LV_SIZE_AND_ORIGIN } from './lv/size-and-origin.ts'
import { LV_ATTRIBUTES, LV_TARGET_STATUS } from './lv/target-status.ts'
import { LV_USAGE } from './lv/usage.ts'
import { PV_LABEL } from './pv/label.ts'
import { PV } from './pv/pv.ts'
import { PV_SEGMENT } from './pv/segment.ts'
import type { Row } from './row.ts'
import { SEGMENT_GEOMETRY } from './segment/geometry.ts'
import { SEGMENT_PLACEMENT } from './segment/placement.ts'
import { SEGMENT_POOLS } from './segment/pools.ts'
import { SEGMENT_SETTINGS } from './segment/settings.ts'
import { SEGMENT_VDO } from './segment/vdo.ts'
import { VG_CONTENTS } from './vg/contents.ts'
import { VG_IDENTITY } from './vg/identity.ts'

export { asReported } from './as-reported.ts'
export type { ObjectId } from './define.ts'

/** Every field of `pvs`, `vgs` and `lvs`, in lvm2's order. */
export const catalogue: Catalogue<Row, ObjectId> = {
  objects: [
    { id: 'vg', title: 'Volume Group', prefix: 'vg_' },
    { id: 'lv', title: 'Logical Volume', prefix: 'lv_' },
    { id: 'lv-info', title: 'Logical Volume Device Info', prefix: 'lv_' },
    { id: 'lv-status', title: 'Logical Volume Device Status', prefix: 'lv_' },
    { id: 'lv-info-status', title: 'Logical Volume Device Info and Status Combined', prefix: 'lv_' },
    { id: 'pv', title: 'Physical Volume', prefix: 'pv_' },
    { id: 'label', title: 'Physical Volume Label', prefix: 'pv_' },
    { id: 'seg', title: 'Logical Volume Segment', prefix: 'seg_' },
    { id: 'pvseg', title: 'Physical Volume Segment', prefix: 'pvseg_' },
  ],
  fields: [
    LV_IDENTITY,
    LV_FLAGS,
    LV_SIZE_AND_ORIGIN,
    LV_RAID,
    LV_PARTS,
    LV_RECORD,
    LV_DEVICE,
    LV_USAGE,
    LV_CACHE_STATUS,
    LV_TARGET_STATUS,
    LV_ATTRIBUTES,
    PV_LABEL,
    PV,
    VG_IDENTITY,
    VG_CONTENTS,
    SEGMENT_GEOMETRY,
    SEGMENT_POOLS,
    SEGMENT_PLACEMENT,
    SEGMENT_SETTINGS,
    SEGMENT_VDO,
    PV_SEGMENT,
  ].flat(),
  kinOf,
}
