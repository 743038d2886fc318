import { INACTIVE, type LvState } from '../../../live/lv-state.ts'
import type { StatusKind, StatusOf } from '../../../live/targets/index.ts'
import type { MappedDevice } from '../../../machine/device-mapper.ts'
import type { Segment } from '../../../metadata/segments/index.ts'
import type { Row } from '../row.ts'

/** The row's segment, unless it stands in for one of another LV. */
export const ownSegment = ({ lv, segment }: Row): Segment | undefined => (segment?.lv === lv ? segment : undefined)

export function stateOf(row: Row): LvState {
  return row.lv ? row.scope.live.state(row.lv, ownSegment(row)) : INACTIVE
}

export function deviceOf(row: Row): MappedDevice | undefined {
  const { lv, scope } = row
  const device = scope.withStatus ? stateOf(row).device : lv && scope.live.device(lv)
  return isHalfMade(device) ? undefined : device
}

/** Recent kernels make the disk only with the first table. Until then lvm2 gives up on the device. */
export function isHalfMade(device: MappedDevice | undefined): boolean {
  return device?.liveTable === false && device.readAheadSectors() === undefined
}

export function statusOf<Kind extends StatusKind>(row: Row, kind: Kind): StatusOf<Kind> | undefined {
  return row.lv && row.scope.live.status(row.lv, kind)
}

/** Undefined where device-mapper cannot be asked. */
export function isActive({ lv, scope: { live } }: Row): boolean | undefined {
  return live.available ? lv !== undefined && live.isActive(lv) : undefined
}
