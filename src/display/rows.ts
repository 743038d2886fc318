import type { LogicalVolume } from '../metadata/model/logical-volume.ts'
import type { FoundPv } from '../metadata/scan/found-pv.ts'
import type { FoundVg } from '../metadata/scan/found-vg.ts'
import type { FieldType, Values } from '../report/field.ts'
import { catalogue } from '../report/fields/index.ts'
import type { Row, Scope } from '../report/fields/row.ts'

// The displays describe the rows of reports, so that a fact which both show has one rule.

export type VgRow = Row & { readonly group: FoundVg }
export type LvRow = VgRow & { readonly lv: LogicalVolume }
export type PvRow = Row & { readonly pv: FoundPv }

const NOTHING = { pv: undefined, pvSegment: undefined, lv: undefined, historical: undefined, segment: undefined }

export const vgRow = (scope: Scope, group: FoundVg): VgRow => ({ ...NOTHING, scope, group })

export const lvRow = (scope: Scope, group: FoundVg, lv: LogicalVolume): LvRow => ({ ...NOTHING, scope, group, lv })

export const pvRow = (scope: Scope, pv: FoundPv): PvRow => ({ ...NOTHING, scope, group: pv.group, pv })

/** The getter of a report's field. */
export function reported<Type extends FieldType>(name: string, type: Type): (row: Row) => Values[Type] {
  const field = catalogue.fields.find(each => each.name === name)
  if (field?.type !== type) throw new TypeError(`${name} is no ${type} field`)
  // TypeScript does not narrow a union by a generic discriminant.
  return field.get as (row: Row) => Values[Type]
}

/** The path that an LV's link has, or would have if it were not internal. */
export const nominalPath = ({ settings }: Scope, { vg, name }: Pick<LogicalVolume, 'vg' | 'name'>): string =>
  `${settings.get('devices/dir')}/${vg.name}/${name}`
