import type { Area } from '../../metadata/segments/base.ts'
import type { Segment } from '../../metadata/segments/index.ts'
import { pvName } from '../../report/fields/rules/names.ts'
import { type Description, extentRange, line } from '../description.ts'
import type { LvRow } from '../rows.ts'

/** Where one stripe or image of a segment lies. */
export function describeArea({ pv, lv, start }: Area, { areaExtents }: Segment, { scope, group }: LvRow): Description {
  return pv
    ? [
        line('Physical volume', { pv_name: pvName(scope, group.pv(pv)) }),
        extentRange('Physical extents', start, areaExtents),
      ]
    : [line('Logical volume', { lv_name: lv.name }), extentRange('Logical extents', start, areaExtents)]
}
