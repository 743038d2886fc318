import type { MappedDevice } from '../machine/device-mapper.ts'
import type { LogicalVolume } from '../metadata/model/logical-volume.ts'
import type { Segment } from '../metadata/segments/index.ts'
import { type SegmentStatus, segmentStatus } from './segment-status.ts'

/** The device that stands for an LV in reports, and the status that tells most about it. */
export interface LvState {
  readonly device: MappedDevice | undefined
  readonly status: SegmentStatus | undefined
  /** A merge into the LV is running, and its progress cannot be told: lvm2 finds it only for a single segment. */
  readonly mergeUnknown?: boolean
}

export interface Devices {
  device(lv: LogicalVolume): MappedDevice | undefined
  innerDevice(lv: LogicalVolume): MappedDevice | undefined
}

export const INACTIVE: LvState = { device: undefined, status: undefined }

/** In a stack, the device that users open is often not the one that knows how full or how healthy the LV is. */
export function readState(devices: Devices, segment: Segment): LvState {
  const { lv } = segment
  const device = devices.device(lv)
  const innerStatus = (of: Segment | undefined) => of && segmentStatus(devices.innerDevice(of.lv), of)

  if (segment.is('cache-pool')) return { device, status: innerStatus(lv.userAs('cache-pool')) }
  if (segment.is('thin-pool') || segment.is('vdo-pool')) return poolState(devices, segment)
  if (lv.userAs('external-origin')) return { device, status: innerStatus(segment) }
  if (lv.userAs('snapshot-origin')) {
    const merge = lv.mergingSnapshot && segmentStatus(device, segment)
    if (merge?.kind === 'snapshot') return { device, status: merge }
    return { device, status: device && innerStatus(segment), mergeUnknown: merge?.kind === 'unknown' }
  }
  if (segment.is('vdo')) return { device, status: device && innerStatus(segment.pool.segments[0]) }

  const { snapshot } = lv
  const merging = snapshot?.merging ? mergeState(devices, snapshot.origin) : undefined
  return merging ?? { device, status: segmentStatus(device, snapshot ?? segment) }
}

/** A pool's inner device is up while any of its LVs is. The pool itself counts as active only with its own. */
function poolState(devices: Devices, pool: Segment): LvState {
  const inner = devices.innerDevice(pool.lv)
  const status = segmentStatus(inner, pool)
  const wantsAttention = status?.kind !== pool.kind || (status.kind === 'thin-pool' && status.needsCheck)
  return { device: wantsAttention || devices.device(pool.lv) ? inner : undefined, status }
}

/** Once a merge has begun, the origin's device does the snapshot's work. */
function mergeState(devices: Devices, origin: LogicalVolume): LvState | undefined {
  const device = devices.device(origin)
  const [first] = origin.segments
  const status = first && segmentStatus(device, first)
  return status?.kind === 'snapshot' || status?.kind === 'thin' ? { device, status } : undefined
}
