import { checkedName, type OnlineFiles } from '../../boot/online.ts'
import type { Attendance } from '../../lvmetad-client/announce.ts'
import { carriesData } from '../../metadata/model/link.ts'
import type { LogicalVolume } from '../../metadata/model/logical-volume.ts'
import { withAllAbove } from '../../metadata/model/stacks.ts'
import type { VolumeGroup } from '../../metadata/model/volume-group.ts'
import { newestCopy } from '../../metadata/scan/newest-copy.ts'
import type { PvRecord } from '../../metadata/scan/read-devices.ts'
import type { Context } from '../support/context.ts'

// What --listvg and --listlvs print. An attendance is given if, and only if, the check for completeness gave one.

export function listVg(
  context: Context,
  online: OnlineFiles,
  record: PvRecord,
  attendance: Attendance | undefined,
): void {
  const { out, invocation } = context
  const name = attendance?.vgName ?? newestCopy(record)?.name
  const state = attendance && stateOf(attendance, invocation.options.has('vgonline') ? online : undefined)
  if (!invocation.options.has('udevoutput')) out.print(`VG ${name ?? 'unknown'}${state ? ` ${state}` : ''}`)
  else if (name && state && state !== 'finished')
    out.write(`LVM_VG_NAME_${state.toUpperCase()}='${checkedName(name)}'\n`)
}

function stateOf({ vgName, absent }: Attendance, claims: OnlineFiles | undefined): string {
  if (absent.length > 0) return 'incomplete'
  return !claims || claims.claim(vgName) ? 'complete' : 'finished'
}

export function listLvs({ out }: Context, vg: VolumeGroup, pvId: string, attendance: Attendance | undefined): void {
  const onPv = withAllAbove(lvsOn(vg, [pvId]), link => carriesData(link) && !link.role.startsWith('snapshot-'))
  const partial = withAllAbove(lvsOn(vg, attendance?.absent ?? []))
  const state = (lv: LogicalVolume): string => (partial.has(lv) ? ' incomplete' : ' complete')
  for (const lv of vg.lvs) if (lv.visible && onPv.has(lv)) out.print(`LV ${lv.fullName}${attendance ? state(lv) : ''}`)
}

const lvsOn = (vg: VolumeGroup, pvIds: readonly string[]): LogicalVolume[] =>
  vg.pvs.filter(pv => pvIds.includes(pv.id)).flatMap(pv => vg.allocationsOn(pv).map(({ segment }) => segment.lv))
