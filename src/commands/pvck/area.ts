import type { Region } from '../../metadata/disk/label.ts'
import {
  decodeRingHeader,
  type RawRingHeader,
  RING_HEADER_BYTES,
  RING_MAGIC,
  RING_VERSION,
} from '../../metadata/disk/ring.ts'
import { FIRST_AREA_STARTS } from '../../metadata/salvage/search.ts'
import { hex, type Inspection } from './inspection.ts'

export interface Area {
  /** What the findings call its header. */
  readonly name: string
  readonly region: Region
  readonly header: RawRingHeader
}

export type Pointer = RawRingHeader['committed']

const HEADER_BYTES = BigInt(RING_HEADER_BYTES)

/** lvm2 prints each byte without a leading zero. */
const magicInHex = (magic: string): string => `0x${Array.from(magic, char => char.charCodeAt(0).toString(16)).join('')}`

/** Checks an area's header against itself and against the label. */
export async function inspectArea(pv: Inspection, region: Region): Promise<Area | undefined> {
  const bytes = await pv.read({ offset: region.offset, size: HEADER_BYTES })
  if (!bytes) {
    pv.fault(`failed to read mda_header at ${region.offset}`)
    return undefined
  }
  const header = decodeRingHeader(bytes)
  const name = FIRST_AREA_STARTS.some(start => region.offset <= start) ? 'mda_header_1' : 'mda_header_2'
  const fields = [
    ['checksum', hex(header.checksum), hex(header.dueChecksum), 'expected'],
    ['magic', magicInHex(header.magic), magicInHex(RING_MAGIC), 'expected'],
    ['version', header.version, RING_VERSION, 'expected'],
    ['start', header.start, region.offset, 'does not match pv_header.disk_locn.offset'],
    ['size', header.size, region.size, 'does not match pv_header.disk_locn.size'],
  ]
  pv.field(`${name} at ${region.offset} # metadata area`)
  for (const [key, value] of fields) pv.field(`${name}.${key} ${value}`)
  for (const [key, value, due, words] of fields) if (value !== due) pv.fault(`${name}.${key} ${words} ${due}`)
  return { name, region, header }
}

/** Checks both pointers. Gives the committed one, cut to fit the area, unless there is no text to look at. */
export function inspectPointers(pv: Inspection, { name, region, header }: Area): Pointer | undefined {
  const room = BigInt.asUintN(64, region.size - HEADER_BYTES)
  const { committed, precommitted } = header
  for (const [n, pointer] of [committed, precommitted].entries()) {
    const slot = `${name}.raw_locn[${n}]`
    const wrapped = pointer.offset + pointer.size > region.size ? ' wrapped' : ''
    pv.field(`${slot} at ${region.offset + BigInt(pointer.at)} # ${n === 0 ? 'commit' : 'precommit'}${wrapped}`)
    pv.field(`${slot}.offset ${pointer.offset}`)
    pv.field(`${slot}.size ${pointer.size}`)
    pv.field(`${slot}.checksum ${hex(pointer.checksum)}`)
    pv.field(`${slot}.flags ${hex(pointer.flags)}${pointer.ignored ? ' # RAW_LOCN_IGNORED' : ''}`)
    if (pointer === precommitted && pointer.offset) pv.remark(`${slot} for precommit not empty`)
    if (!pointer.ignored && pointer.size > room) pv.remark(`${slot}.size larger than metadata area size`)
  }
  if (committed.ignored || !committed.offset) return undefined
  return committed.size > room ? { ...committed, size: room } : committed
}

export const unreadableArea = ({ offset, size }: Region): string =>
  `failed to read metadata area at offset ${offset} size ${size}`

/** As in lvm2, the file has the header and lacks the last sector. */
export async function saveArea(pv: Inspection, region: Region): Promise<void> {
  if (pv.holds(region)) pv.ensureSavable(Number(region.size))
  const bytes = await pv.read(region)
  if (bytes) pv.save(bytes.subarray(0, -RING_HEADER_BYTES))
  else pv.fault(unreadableArea(region))
}
