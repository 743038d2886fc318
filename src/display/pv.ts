import type { PvSegment } from '../metadata/model/physical-volume.ts'
import type { Scope } from '../report/fields/row.ts'
import { toSectors } from '../report/fields/rules/metadata-areas.ts'
import { pvName } from '../report/fields/rules/names.ts'
import {
  aligned,
  caption,
  type Description,
  extentHeading,
  extentRange,
  GAP,
  indented,
  line,
  list,
  sentence,
  size,
  title,
  unprinted,
} from './description.ts'
import { nominalPath, type PvRow, reported } from './rows.ts'

const COLUMN = 22

const firstExtent = reported('pe_start', 'size')

/** A PV's figures, whether a VG's metadata gives them or only its label. Sizes are in sectors. */
export function pvFigures(row: PvRow) {
  const { member, label, missing } = row.pv
  const { extentCount = 0, allocatedExtents = 0 } = member ?? {}
  const extentSize = member?.vg.extentSize ?? 0
  const freeExtents = extentCount - allocatedExtents
  return {
    name: pvName(row.scope, row.pv),
    uuid: member?.id ?? label?.pvId,
    vgName: row.group?.vg.name,
    exported: member?.flags.has('EXPORTED') ?? false,
    allocatable: member?.flags.has('ALLOCATABLE') ?? false,
    missing,
    sectors: member?.size ?? toSectors(label?.deviceSize ?? 0n),
    extentSize,
    extentCount,
    allocatedExtents,
    freeExtents,
    extentSectors: member?.vg.sectorsIn(extentCount) ?? 0n,
    freeSectors: member?.vg.sectorsIn(freeExtents) ?? 0n,
  }
}

export function describePv(row: PvRow): Description {
  const pv = pvFigures(row)
  const allocatable = pv.allocatable && pv.extentCount > 0
  return aligned(
    COLUMN,
    title(pv.vgName === undefined ? 'NEW Physical volume' : 'Physical volume'),
    line('PV Name', { name: pv.name }),
    line('VG Name', { vg_name: pv.vgName, exported: pv.exported }, vg => (pv.exported ? `${vg} (exported)` : vg)),
    unprinted({ missing: pv.missing, duplicate: row.pv.kind === 'duplicate' }),
    sizeLine(pv.sectors, firstExtent(row) ?? 0n, pv.extentSectors),
    line('Allocatable', { allocatable }, allocatable ? `yes ${pv.freeExtents === 0 ? '(but full)' : ''}` : 'NO'),
    row.scope.settings.get('global/si_unit_consistency')
      ? line('PE Size', { extent_size: size(pv.extentSize) })
      : line('PE Size (KByte)', { extent_size: size(pv.extentSize) }, `${pv.extentSize >>> 1}`),
    line('Total PE', { extent_count: pv.extentCount }),
    line('Free PE', { free_extents: pv.freeExtents }),
    line('Allocated PE', { allocated_extents: pv.allocatedExtents }),
    line('PV UUID', { uuid: pv.uuid }),
    GAP,
  )
}

/** Where the extents reach the PV's end or pass it, lvm2 shows their end, and calls only the excess unusable. */
function sizeLine(recorded: bigint, start: bigint, extents: bigint): Description {
  const end = start + extents
  const [whole, unusable] = recorded > end ? [recorded, recorded - extents] : [end, end - recorded]
  if (extents === 0n) return line('PV Size', { size: size(whole) })
  return line('PV Size', { size: size(whole), unusable_size: size(unusable) }, (a, b) => `${a} / not usable ${b}`)
}

/** As `vgdisplay --verbose` lists it. */
export function describePvBriefly(row: PvRow): Description {
  const pv = pvFigures(row)
  return aligned(
    COLUMN,
    line('PV Name', { name: pv.name }, name => `${name}     `),
    line('PV UUID', { uuid: pv.uuid }),
    line('PV Status', { allocatable: pv.allocatable }, pv.allocatable ? 'allocatable' : 'NOT allocatable'),
    line('Total PE / Free PE', { extent_count: pv.extentCount, free_extents: pv.freeExtents }),
    GAP,
  )
}

export function describePvCapacity(row: PvRow): Description {
  const pv = pvFigures(row)
  const capacity = size(pv.vgName === undefined ? pv.sectors : pv.freeSectors)
  return sentence({ capacity }, text => `Device "${pv.name}" has a capacity of ${text}`)
}

/** What is said before a PV that is not in ordinary use. */
export function remarkOnPv(row: PvRow): Description {
  const pv = pvFigures(row)
  if (pv.exported) return caption(`Physical volume "${pv.name}" of volume group "${pv.vgName}" is exported`)
  if (pv.vgName !== undefined) return undefined
  return sentence({ size: size(pv.sectors) }, text => `"${pv.name}" is a new physical volume of "${text}"`)
}

export function describePvMap({ pv: { member }, scope }: PvRow): Description {
  const runs = member?.segments.map(run => describeRun(scope, run)) ?? []
  return [member && title('Physical Segments'), list('segments', runs), GAP]
}

function describeRun(scope: Scope, { start, count, segment }: PvSegment): Description {
  const holder = segment
    ? [
        line('Logical volume', { lv_name: segment.lv.name }, nominalPath(scope, segment.lv)),
        extentRange('Logical extents', segment.start, segment.extentCount),
      ]
    : sentence({ lv_name: undefined }, 'FREE')
  return [extentHeading('Physical extent', start, count), indented(holder)]
}
