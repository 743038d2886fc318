import type { VgFlag } from '../metadata/model/flags.ts'
import type { HistoricalLv } from '../metadata/model/historical-lv.ts'
import type { Scope } from '../report/fields/row.ts'
import { caption, type Description } from './description.ts'
import { readAheadOf } from './lv/paragraph.ts'
import { pvFigures } from './pv.ts'
import { type LvRow, nominalPath, type PvRow, type VgRow } from './rows.ts'
import { openLvCount, permissionsOf, presentPvCount } from './vg.ts'

// The records of --colon date from lvm1. They show flags as the bits that lvm2 keeps them in.

/** Fills the place of a field that only lvm1 had, and stands for no device number and for automatic read-ahead. */
const NONE = -1

const PV_BITS = { exported: 0x2, allocatable: 0x8, missing: 0x80_0000 }
const LV_BITS = { read: 0x1, write: 0x2, activatedReadOnly: 0x4 }
const CONTIGUOUS = 2
const VG_WRITE_BIT = 0x200
const VG_BITS: readonly (readonly [VgFlag, number])[] = [
  ['PARTIAL', 0x1],
  ['EXPORTED', 0x2],
  ['RESIZEABLE', 0x4],
  ['NOAUTOACTIVATE', 0x10],
  ['READ', 0x100],
  ['CLUSTERED', 0x400],
  ['SHARED', 0x800],
  ['PVMOVE', 0x2000],
]

const record = (...fields: (string | number | bigint | undefined)[]): Description => caption(fields.join(':'))

const bit = (isSet: boolean | undefined, value: number): number => (isSet ? value : 0)

export function pvRecord(row: PvRow): Description {
  const pv = pvFigures(row)
  const allocatable = bit(pv.allocatable, PV_BITS.allocatable)
  const status = allocatable | bit(pv.exported, PV_BITS.exported) | bit(pv.missing, PV_BITS.missing)
  const extents = [pv.extentSize >>> 1, pv.extentCount, pv.freeExtents, pv.allocatedExtents]
  return record(pv.name, pv.vgName, pv.sectors, NONE, status, allocatable, NONE, ...extents, pv.uuid)
}

export function vgRecord(row: VgRow): Description {
  const { vg } = row.group
  const { flags, extentCount, freeExtents } = vg
  const access = permissionsOf(vg).map(word => word.charAt(0))
  const status = VG_BITS.reduce((sum, [flag, value]) => sum | bit(flags.has(flag), value), 0)
  const extentKib = vg.extentSize >>> 1
  return record(
    ...[vg.name, access.join('/'), status | bit(flags.writable, VG_WRITE_BIT), NONE],
    ...[vg.maxLvs, vg.visibleLvCount, openLvCount(row) ?? 0, NONE],
    ...[vg.maxPvs, vg.pvs.length, presentPvCount(row)],
    ...[BigInt(extentCount) * BigInt(extentKib), extentKib, extentCount, extentCount - freeExtents, freeExtents],
    vg.id,
  )
}

export function lvRecord(row: LvRow): Description {
  const { lv, scope } = row
  const device = scope.live.device(lv)
  const access =
    bit(lv.flags.has('READ'), LV_BITS.read) |
    bit(lv.writable, LV_BITS.write) |
    bit(device?.readOnly, LV_BITS.activatedReadOnly)
  return record(
    ...[nominalPath(scope, lv), lv.vg.name, access, device ? 1 : 0, NONE, device ? device.openCount : 0],
    ...[lv.size, lv.extentCount, NONE, bit(lv.allocationPolicy === 'contiguous', CONTIGUOUS), readAheadOf(row) ?? NONE],
    ...[device?.major ?? NONE, device?.minor ?? NONE],
  )
}

export function historicalLvRecord(scope: Scope, lv: HistoricalLv): Description {
  return record(nominalPath(scope, lv), lv.vg.name, 0, 0, NONE, 0, 0, 0, NONE, 0, 0, NONE, NONE)
}
