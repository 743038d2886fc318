import type { Device } from '../machine/machine.ts'
import type { Inventory } from '../metadata/scan/inventory.ts'
import { caption, type Description, sentence, size } from './description.ts'
import { pvFigures } from './pv.ts'
import type { PvRow } from './rows.ts'
import { FORMAT } from './vg.ts'

const MARGIN = 2
/** The room that lvm2 leaves for " with UUID " and the UUID. */
const UUID_ROOM = 50
const ID_TYPE_WIDTH = 10

const longest = (names: readonly (string | undefined)[]): number =>
  names.reduce((most, name) => Math.max(most, name?.length ?? 0), 0)

/** The lines of `pvscan`. Their columns fit every PV and VG that was found, listed or not. */
export class PvListing {
  private readonly nameWidth: number
  private readonly vgWidth: number

  constructor(
    { groups, orphans }: Inventory,
    private readonly withUuid: boolean,
  ) {
    this.nameWidth = longest([...groups.flatMap(group => group.pvs()), ...orphans].map(pv => pv.name))
    this.vgWidth = longest(groups.map(({ vg }) => vg.name)) + MARGIN
  }

  withSizes(row: PvRow): Description {
    const pv = pvFigures(row)
    const start = pv.exported
      ? `${this.namePart(row)}  is in exported VG ${pv.vgName}`
      : `${this.namePart(row)} ${this.vgPart(row)} ${FORMAT}`
    if (pv.vgName === undefined) return sentence({ size: size(pv.sectors) }, total => `${start} [${total}]`)
    const sizes = { size: size(pv.extentSectors), free: size(pv.freeSectors) }
    return sentence(sizes, (total, free) => `${start} [${total} / ${free} free]`)
  }

  /** @param ids What the devices file knows each device by, if there is such a file. */
  withDeviceId(row: PvRow, ids: ReadonlyMap<string | undefined, Device['id']> | undefined): Description {
    const { type = '-', name = '-' } = ids?.get(row.pv.name) ?? {}
    return caption(`${this.namePart(row)} ${this.vgPart(row)}${ids ? ` ${type.padEnd(ID_TYPE_WIDTH)} ${name}` : ''}`)
  }

  private namePart(row: PvRow): string {
    const { name, uuid } = pvFigures(row)
    const text = this.withUuid ? `${name.padEnd(this.nameWidth)} with UUID ${uuid}` : name
    return `PV ${text.padEnd(this.nameWidth + MARGIN + (this.withUuid ? UUID_ROOM : 0))}`
  }

  private vgPart({ pv: { member } }: PvRow): string {
    return member ? `VG ${member.vg.name.padEnd(this.vgWidth)}` : `   ${' '.padEnd(this.vgWidth)}`
  }
}

export function describePvTotals(rows: readonly PvRow[]): Description {
  if (rows.length === 0) return caption('No matching physical volumes found')
  const pvs = rows.map(pvFigures)
  const members = pvs.filter(pv => pv.vgName !== undefined).map(pv => pv.extentSectors)
  const orphans = pvs.filter(pv => pv.vgName === undefined).map(pv => pv.sectors)
  const sum = (sizes: readonly bigint[]) => size(sizes.reduce((total, each) => total + each, 0n))
  return sentence(
    { all: sum(members.concat(orphans)), used: sum(members), unused: sum(orphans) },
    (all, used, unused) =>
      `Total: ${pvs.length} [${all}] / in use: ${members.length} [${used}] / in no VG: ${orphans.length} [${unused}]`,
  )
}
