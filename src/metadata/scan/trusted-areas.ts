import { isSound } from './found-pv.ts'
import type { DeviceRecord, MetadataArea } from './read-devices.ts'

/** The areas that lvm2 counts before it reads a VG: it trusts a header that names a text which it has already met. */
export function trustedAreas(records: readonly DeviceRecord[]): Set<MetadataArea> {
  const met = new Set<number | undefined>()
  const trusted = new Set<MetadataArea>()
  for (const area of records.flatMap(record => record.areas)) {
    const checksum = area.ring?.committed?.checksum
    if (area.vg) met.add(checksum)
    if (isSound(area) || met.has(checksum)) trusted.add(area)
  }
  return trusted
}
