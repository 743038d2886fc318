import { memoised } from '../../../base/memoised.ts'
import type { Settings } from '../../../config/settings.ts'
import { escapeDmName } from '../../../live/dm-names.ts'
import { HISTORICAL_PREFIX } from '../../../metadata/model/historical-lv.ts'
import type { LogicalVolume } from '../../../metadata/model/logical-volume.ts'
import type { FoundPv } from '../../../metadata/scan/found-pv.ts'
import type { Decorated } from '../../field.ts'
import type { Row, Scope } from '../row.ts'

const naming = memoised((settings: Settings) => ({
  marksHidden: settings.get('report/mark_hidden_devices'),
  unknownDevice: settings.get('report/two_word_unknown_device') ? 'unknown device' : '[unknown]',
  deviceFolder: settings.get('devices/dir'),
}))

/** With brackets round it if the LV is internal. */
export function markedName({ settings }: Scope, lv: LogicalVolume): string {
  return lv.visible || !naming(settings).marksHidden ? lv.name : `[${lv.name}]`
}

export function lvName(scope: Scope, lv: LogicalVolume | undefined): string | Decorated | undefined {
  return lv && !lv.visible ? { value: lv.name, shown: markedName(scope, lv) } : lv?.name
}

export function rowName({ scope, lv, historical }: Row): string | Decorated | undefined {
  return historical ? { value: historical.name, shown: HISTORICAL_PREFIX + historical.name } : lvName(scope, lv)
}

export function pvName({ settings }: Scope, pv: FoundPv | undefined): string {
  return pv?.name ?? naming(settings).unknownDevice
}

export const fullName = (row: Row): string => `${owningVgName(row)}/${bareName(row)}`

/** Only what users are meant to open has a link in its VG's folder. */
export function linkPath(row: Row): string {
  const { lv, scope } = row
  const hasLink = owningVgName(row) !== '' && (!lv || (lv.visible && !lv.as('thin-pool')))
  return hasLink ? `${naming(scope.settings).deviceFolder}/${fullName(row)}` : ''
}

export function mapperPath(row: Row): string {
  const vg = owningVgName(row)
  return vg && `${naming(row.scope.settings).deviceFolder}/mapper/${escapeDmName(vg)}-${escapeDmName(bareName(row))}`
}

const bareName = ({ lv, historical }: Row): string => (lv ?? historical)?.name ?? ''

const owningVgName = ({ group }: Row): string => group?.vg.name ?? ''
