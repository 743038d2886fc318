import { checksum } from '../../src/metadata/disk/checksum.ts'
import { parseVolumeGroup } from '../../src/metadata/model/volume-group.ts'
import { formatUuid } from '../../src/metadata/uuid.ts'

// Small VGs and PVs made to order, for what real lvm2 refuses to write.

export const uuidOf = seed =>
  formatUuid(
    String(seed)
      .replace(/[^a-z0-9]/gi, '')
      .padEnd(32, 'x'),
  )

export const linear = (pv, first, count = 1) => ({
  count,
  body: `type = "striped" stripe_count = 1 stripes = ["${pv}", ${first}]`,
})

/** A segment is the text of its type and references, or `{ count, body }`. */
export function lvText(name, ...segments) {
  let start = 0
  const sections = segments.map((segment, n) => {
    const { count = 1, body = segment } = segment
    start += count
    return `segment${n + 1} { start_extent = ${start - count} extent_count = ${count} ${body} }`
  })
  return `${name} { id = "${uuidOf(`lv${name}`)}" status = ["READ", "WRITE", "VISIBLE"] segment_count = ${segments.length}
    ${sections.join('\n')} }`
}

export function vgText({
  name = 'vg',
  id = name,
  seqno = 1,
  pvs = ['a'],
  lvs = [],
  more = '',
  status = '"READ", "WRITE"',
} = {}) {
  const pvTexts = pvs.map(
    (pv, n) =>
      `pv${n} { id = "${uuidOf(pv)}" device = "/dev/${pv}" status = ["ALLOCATABLE"] dev_size = 128 pe_start = 28 pe_count = 100 }`,
  )
  return `${name} { id = "${uuidOf(id)}" seqno = ${seqno} status = [${status}] extent_size = 1 max_lv = 0 max_pv = 0 ${more}
    physical_volumes { ${pvTexts.join('\n')} }
    logical_volumes { ${lvs.join('\n')} } }\n`
}

export const vgOf = options => parseVolumeGroup({ name: 'sample', text: vgText(options) })

export const AREA = { start: 4096, size: 8192 }

/** The bytes of a PV of 64 KiB. Without a text it has no metadata area. */
export function pvImage({ id = 'a', text = undefined, textOffset = 512, labelSector = 1, place = AREA } = {}) {
  const image = Buffer.alloc(65536)
  const label = image.subarray(labelSector * 512, labelSector * 512 + 512)
  label.write('LABELONE')
  label.writeUInt32LE(labelSector, 8)
  label.writeUInt32LE(32, 20)
  label.write(`LVM2 001${uuidOf(id).replaceAll('-', '')}`, 24)
  label.writeUInt32LE(image.length, 64)
  label.writeUInt32LE(28 * 512, 72)
  if (text !== undefined) {
    label.writeUInt32LE(place.start, 104)
    label.writeUInt32LE(place.size, 112)
    commit(image, text, textOffset, place)
  }
  const extension = text === undefined ? 120 : 136
  label.writeUInt32LE(2, extension)
  label.writeUInt32LE(1, extension + 4)
  label.writeUInt32LE(checksum(label.subarray(20)), 16)
  return image
}

export function commit(image, text, offset = 512, place = AREA) {
  const area = image.subarray(place.start, place.start + place.size)
  const bytes = Buffer.concat([Buffer.from(text), Buffer.alloc(1)])
  bytes.copy(area, 512, bytes.copy(area, offset))
  sealArea(area, place, offset, bytes)
}

/** Writes, at the start of `area`, the header that points to a text. */
export function sealArea(area, { start, size }, offset, bytes) {
  area.write(' LVM2 x[5A%r0N*>', 4)
  for (const [at, value] of [
    [20, 1],
    [32, size],
    [40, offset],
    [48, bytes.length],
    [56, checksum(bytes)],
  ])
    area.writeUInt32LE(value, at)
  area.writeBigUInt64LE(BigInt(start), 24)
  area.writeUInt32LE(checksum(area.subarray(4, 512)), 0)
  return area
}

export const deviceOf = (name, bytes) => ({
  name: `/dev/${name}`,
  source: { size: bytes.length, read: async (offset, length) => Buffer.from(bytes.subarray(offset, offset + length)) },
})
