import type { OnlineFiles } from '../../boot/online.ts'
import type { Attendance } from '../../lvmetad-client/announce.ts'
import type { VolumeGroup } from '../../metadata/model/volume-group.ts'
import { newestCopy } from '../../metadata/scan/newest-copy.ts'
import type { PvRecord } from '../../metadata/scan/read-devices.ts'
import type { Context } from '../support/context.ts'
import { isForeign } from '../support/ownership.ts'

const FIRST_HEADER_WITH_USE_FLAG = 2

/** Why a PV plays no part in activation on this host. */
export function reasonToIgnore(context: Context, record: PvRecord): string | undefined {
  const { label } = record
  if (label.extensionVersion >= FIRST_HEADER_WITH_USE_FLAG && !label.inUse) return 'not used'
  const vg = newestCopy(record)
  if (!vg) return undefined
  if (!vg.pvs.some(pv => pv.id === label.pvId)) return `not found in VG ${vg.name}`
  if (vg.shared) return 'ignore shared VG'
  if (context.settings.systemId !== undefined && isForeign(vg, context)) return 'ignore foreign VG'
  return vg.flags.has('EXPORTED') ? 'ignore exported VG' : undefined
}

/** Which PVs of this one's VG have yet to arrive. Undefined if it holds no metadata and no other PV has told of it. */
export function attendanceInFiles(online: OnlineFiles, record: PvRecord): Attendance | undefined {
  const vg = newestCopy(record)
  const own = vg && membershipOf(vg)
  if (own) online.publish(own)
  return (own ? [own] : online.membershipsOf(record.label.pvId))
    .map(({ vgName, pvIds }) => ({ vgName, absent: pvIds.filter(id => !online.has(id)) }))
    .sort((a, b) => a.absent.length - b.absent.length)[0]
}

const membershipOf = (vg: VolumeGroup) => ({ vgName: vg.name, pvIds: vg.pvs.map(pv => pv.id) })

/** A PV has arrived if either the files or the daemon know of it, so that neither need have seen the whole boot. */
export function combined(files: Attendance | undefined, daemon: Attendance | undefined): Attendance | undefined {
  if (!files || files.vgName !== daemon?.vgName) return daemon ?? files
  const stillAbsent = new Set(daemon.absent)
  return { vgName: files.vgName, absent: files.absent.filter(id => stillAbsent.has(id)) }
}
