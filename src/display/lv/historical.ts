import { HISTORICAL_PREFIX, type HistoricalLv } from '../../metadata/model/historical-lv.ts'
import type { Scope } from '../../report/fields/row.ts'
import { aligned, type Description, GAP, line, time, title } from '../description.ts'
import { nominalPath } from '../rows.ts'
import { LV_COLUMN } from './paragraph.ts'

export function describeHistoricalLv(scope: Scope, lv: HistoricalLv): Description {
  const byPath = scope.settings.get('global/lvdisplay_shows_full_device_path')
  return aligned(
    LV_COLUMN,
    title('Historical Logical volume'),
    line('LV Name', { name: lv.name, historical: true }, byPath ? nominalPath(scope, lv) : HISTORICAL_PREFIX + lv.name),
    line('VG Name', { vg_name: lv.vg.name }),
    line('LV UUID', { uuid: lv.id }),
    line('LV Creation time', { creation_time: time(lv.creationTime) }),
    line('LV Removal time', { removal_time: time(lv.removalTime) }),
    GAP,
  )
}
