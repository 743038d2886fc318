import type { VolumeGroup } from '../model/volume-group.ts'
import type { DeviceRecord } from './read-devices.ts'

/** The version of its VG that one device holds, whatever the others do. */
export const newestCopy = ({ areas }: DeviceRecord): VolumeGroup | undefined =>
  areas.flatMap(area => area.vg ?? []).sort((a, b) => b.seqno - a.seqno)[0]
