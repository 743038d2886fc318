import type { Section } from '../config/syntax/section.ts'
import type { Tree } from '../config/syntax/tree.ts'
import { numberOf, treeOf } from '../lvmetad/protocol/message.ts'
import { SECTOR } from '../machine/block-source.ts'
import type { Device, DeviceNumber } from '../machine/machine.ts'
import type { Region } from '../metadata/disk/label.ts'
import { freeSectors, RING_HEADER_BYTES, type Ring, type TextLocation } from '../metadata/disk/ring.ts'
import { count, uuid, wideCount } from '../metadata/model/entries.ts'
import type { VolumeGroup } from '../metadata/model/volume-group.ts'
import type { MetadataArea, PvRecord } from '../metadata/scan/read-devices.ts'

// A PV's label and areas, to and from the protocol's `pvmeta`. A daemon keeps keys that it does not know, and lvm2
// ignores them, so each area also says where its text lies: `text_offset`, `text_size` and `text_checksum`.

const FLAG_IN_USE = 1

/** The protocol has the kernel's 32-bit form, in which a minor's high bits lie above the major. */
export const encodeDevice = ({ major, minor }: DeviceNumber): number =>
  (minor & 0xff) + major * 0x100 + (minor >>> 8) * 0x10_0000

export const decodeDevice = (device: number): DeviceNumber => ({
  major: (device >>> 8) & 0xfff,
  minor: (device & 0xff) | ((device >>> 20) << 8),
})

export function encodePv({ label, areas }: PvRecord, number: DeviceNumber): Tree {
  const pvmeta = treeOf({
    device: encodeDevice(number),
    dev_size: label.deviceSize,
    format: 'lvm2',
    label_sector: label.sector,
    id: label.pvId,
    ext_version: label.extensionVersion,
    ext_flags: label.inUse ? FLAG_IN_USE : 0,
  })
  const lists = {
    mda: areas.flatMap(({ ring }) => (ring ? encodeRing(ring) : [])),
    da: label.dataAreas.map(region => treeOf({ ...region })),
    ba: label.bootloaderAreas.map(region => treeOf({ ...region })),
  }
  for (const [prefix, trees] of Object.entries(lists))
    for (const [index, tree] of trees.entries()) pvmeta.set(`${prefix}${index}`, tree)
  return pvmeta
}

const encodeRing = (ring: Ring): Tree =>
  treeOf({
    ignore: Number(ring.ignored),
    start: ring.start,
    size: ring.size,
    free_sectors: freeSectors(ring),
    text_offset: ring.committed?.offset ?? 0,
    text_size: ring.committed?.size ?? 0,
    text_checksum: ring.committed?.checksum ?? 0,
  })

/** Throws a SyntaxFault for a malformed entry. */
export function decodePv(pvmeta: Section, device: Device, vg: VolumeGroup | undefined): PvRecord {
  const areas = numbered(pvmeta, 'mda').map(mda => decodeArea(mda, vg))
  const label = {
    sector: count(pvmeta, 'label_sector', 0),
    pvId: uuid(pvmeta, 'id'),
    deviceSize: wideCount(pvmeta, 'dev_size', 0n),
    dataAreas: numbered(pvmeta, 'da').map(decodeRegion),
    metadataAreas: areas.map(area => area.region),
    bootloaderAreas: numbered(pvmeta, 'ba')
      .map(decodeRegion)
      .filter(region => region.offset !== 0n),
    extensionVersion: count(pvmeta, 'ext_version', 0),
    inUse: (count(pvmeta, 'ext_flags', 0) & FLAG_IN_USE) !== 0,
  }
  return { device, label, areas }
}

/** Whether each area says how long its text is. lvm2 does not send that. */
export const hasTextSizes = (pvmeta: Section): boolean =>
  numbered(pvmeta, 'mda').every(mda => mda.get('text_size') !== undefined)

const numbered = (pvmeta: Section, prefix: string): Section[] =>
  pvmeta.sections().filter(({ name }) => name.replace(/\d+$/, '') === prefix)

const decodeRegion = (area: Section): Region => ({ offset: wideCount(area, 'offset'), size: wideCount(area, 'size') })

function decodeArea(mda: Section, vg: VolumeGroup | undefined): MetadataArea {
  const region = { offset: wideCount(mda, 'start'), size: wideCount(mda, 'size') }
  const ignored = count(mda, 'ignore', 0) !== 0
  const committed = decodeLocation(mda, vg)
  const ring = { start: Number(region.offset), size: Number(region.size), ignored, committed }
  return { region, ring, vg: committed && !ignored ? vg : undefined }
}

function decodeLocation(mda: Section, vg: VolumeGroup | undefined): TextLocation | undefined {
  const size = numberOf(mda, 'text_size')
  // Without it, all that is known is that a member's areas hold some text.
  if (size === undefined) return vg && { offset: RING_HEADER_BYTES, size: SECTOR, checksum: 0 }
  const offset = Number(wideCount(mda, 'text_offset'))
  return offset === 0 ? undefined : { offset, size, checksum: count(mda, 'text_checksum') }
}
