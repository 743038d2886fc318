import { SECTOR } from '../../machine/block-source.ts'
import {
  decodeLabel,
  LABEL_MAGIC,
  LABEL_TYPE,
  type RawLabel,
  type RawRegionList,
  REGION_BYTES,
  type Region,
} from '../../metadata/disk/label.ts'
import { FIRST_AREA_STARTS } from '../../metadata/salvage/search.ts'
import { parseUuid } from '../../metadata/uuid.ts'
import { hex, type Inspection } from './inspection.ts'

/** What a label says of the metadata areas, sound or not. */
export interface LabelFindings {
  readonly sector: bigint
  /** Its magic and its type are right. */
  readonly recognised: boolean
  readonly first: Region | undefined
  readonly second: Region | undefined
}

const ascii = (text: string): string => text.replace(/[^ -~]/g, '?')

export async function inspectLabel(pv: Inspection): Promise<LabelFindings> {
  const sector = BigInt(pv.context.invocation.options.last('labelsector') ?? 1)
  const start = sector * BigInt(SECTOR)
  const bytes = await pv.read({ offset: start, size: BigInt(SECTOR) })
  if (!bytes) {
    pv.fault(`failed to read label_header at ${start}`)
    return { sector, recognised: false, first: undefined, second: undefined }
  }
  const label = decodeLabel(bytes)
  inspectLabelHeader(pv, label, sector)
  inspectPvHeader(pv, label, Number(start))
  const [first, ...others] = label.metadata.regions
  return { sector, recognised: label.magic === LABEL_MAGIC && label.type === LABEL_TYPE, first, second: others.at(-1) }
}

function inspectLabelHeader(pv: Inspection, label: RawLabel, sector: bigint): void {
  const fields = [
    ['id', ascii(label.magic), LABEL_MAGIC],
    ['sector', label.sector, sector],
    ['crc', hex(label.checksum), hex(label.dueChecksum)],
    ['offset', label.headerOffset, label.dueHeaderOffset],
    ['type', ascii(label.type), LABEL_TYPE],
  ]
  pv.field(`label_header at ${sector * BigInt(SECTOR)}`)
  for (const [name, value] of fields) pv.field(`label_header.${name} ${value}`)
  for (const [name, value, due] of fields) if (value !== due) pv.fault(`label_header.${name} expected ${due}`)
}

function inspectPvHeader(pv: Inspection, label: RawLabel, start: number): void {
  const { data, metadata, extension } = label
  pv.field(`pv_header at ${start + label.dueHeaderOffset}`)
  pv.field(`pv_header.pv_uuid ${ascii(label.pvId)}`)
  pv.field(`pv_header.device_size ${label.deviceSize}`)
  if (!parseUuid(label.pvId)) pv.fault('pv_header.pv_uuid invalid format')

  const inspectList = (header: string, list: RawRegionList, purpose: string, firstIndex = 0): void => {
    for (const [n, { offset, size }] of list.regions.concat(list.terminator ?? []).entries()) {
      const name = `${header}.disk_locn[${firstIndex + n}]`
      pv.field(`${name} at ${start + list.at + n * REGION_BYTES} # ${offset ? purpose : 'location list end'}`)
      pv.field(`${name}.offset ${offset}`)
      pv.field(`${name}.size ${size}`)
      if (list === metadata && n === 0 && offset && !FIRST_AREA_STARTS.includes(Number(offset)))
        pv.print(`WARNING: ${name}.offset ${offset} is unexpected # for first mda`)
    }
  }
  inspectList('pv_header', data, 'location of data area')
  inspectList('pv_header', metadata, 'location of metadata area', data.regions.length + 1)
  if (!extension) {
    pv.fault('pv_header runs past the end of its sector')
    return
  }
  pv.field(`pv_header_extension at ${start + extension.at}`)
  pv.field(`pv_header_extension.version ${extension.version}`)
  pv.field(`pv_header_extension.flags ${extension.flags}`)
  inspectList('pv_header_extension', extension.bootloader, 'bootloader area')
}
