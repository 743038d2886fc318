import { decodeBytes } from '../../base/decode-text.ts'
import { limits } from '../../base/limits.ts'
import { SyntaxFault } from '../../base/syntax-fault.ts'
import { parseText, Section } from '../../config/syntax/section.ts'
import { checksum } from '../../metadata/disk/checksum.ts'
import { optionalNumber } from '../../metadata/model/entries.ts'
import { type Bounds, findSpans, readSpan, type Span } from '../../metadata/salvage/spans.ts'
import type { Area, Pointer } from './area.ts'
import { boundsOf, hex, type Inspection } from './inspection.ts'
import type { DumpSettings } from './settings.ts'

const SHORTEST_TEXT = 256
const SEPARATOR = Buffer.from('\n--\n')

function beforeNul(bytes: Buffer): Buffer {
  const end = bytes.indexOf(0)
  return end < 0 ? bytes : bytes.subarray(0, end)
}

function parsed(text: string): Section | undefined {
  try {
    return parseText({ name: 'metadata', text })
  } catch (error) {
    if (!(error instanceof SyntaxFault)) throw error
    return undefined
  }
}

/** Checks the text that a header points at. Gives it, with a line about it, unless it cannot be read. */
export async function inspectText(
  pv: Inspection,
  { name, region }: Area,
  pointer: Pointer,
): Promise<{ summary: string; text: Buffer } | undefined> {
  const place = { offset: Number(pointer.offset), size: Number(pointer.size) }
  const bytes = place.size > limits.metadataBytes ? undefined : await readSpan(pv.source, boundsOf(region), place)
  if (bytes?.length !== place.size) {
    const where = `${name}.raw_locn[0].offset ${pointer.offset} size ${pointer.size}`
    pv.fault(`failed to read metadata text at ${where}${partBeforeWrap(region, pointer)}`)
    return undefined
  }
  const at = region.offset + pointer.offset
  const sum = checksum(bytes)
  if (sum !== pointer.checksum) pv.fault(`metadata text at ${at} crc does not match ${name}.raw_locn[0].checksum`)

  const text = beforeNul(bytes)
  const document = parsed(decodeBytes(text))
  if (!document) pv.fault(`failed to parse metadata text at ${at} size ${pointer.size}`)
  const [[vgName, vg] = []] = document?.entries() ?? []
  const seqno = vg instanceof Section ? optionalNumber(vg, 'seqno') : 0
  if (seqno === undefined) pv.fault(`failed to parse seqno text at ${at}`)
  return { text, summary: `metadata text at ${at} crc ${hex(sum)} # vgname ${vgName ?? '?'} seqno ${seqno ?? 1}` }
}

/** lvm2 takes any text that ends beyond its area for a wrapped one, and works out its first part in unsigned numbers. */
function partBeforeWrap(area: Area['region'], { offset, size }: Pointer): string {
  if (BigInt.asUintN(64, offset + size) <= area.size) return ''
  return ` part_a ${BigInt.asUintN(64, area.offset + offset)} ${BigInt.asUintN(32, area.size - offset)}`
}

/** Lists every text in an area, whole or not, in the order of their places. */
export async function listTexts(pv: Inspection, area: Bounds, settings: DumpSettings): Promise<void> {
  const { out } = pv.context
  const saved: Buffer[] = []
  const ids = new Set<string>()
  let [covered, savedBytes] = [0, 0]
  for (const span of chosen(await findSpans(pv.source, area), area, settings)) {
    if (span.offset < covered) continue
    const at = area.start + span.offset
    if (span.size <= SHORTEST_TEXT) pv.print(`skip invalid metadata with len ${span.size - 1} at ${span.offset}`)
    if (span.size <= SHORTEST_TEXT || span.size > limits.metadataBytes) {
      out.warn(`The text at byte ${at} has no proper end, and is passed over.`)
      continue
    }
    const bytes = await readSpan(pv.source, area, span)
    describe(pv, span, at, bytes)
    covered = span.offset + span.size
    ids.add(span.id)
    if (pv.file === undefined) continue
    savedBytes += bytes.length
    pv.ensureSavable(savedBytes)
    saved.push(SEPARATOR, beforeNul(bytes))
  }
  if (ids.size > 1) out.warn('These texts belong to more than one VG.')
  pv.save(Buffer.concat(saved.slice(1)))
}

function chosen(spans: readonly Span[], area: Bounds, { numbers }: DumpSettings): readonly Span[] {
  const [offset, seqno] = [numbers.get('metadata_offset'), numbers.get('seqno')]
  const placed = offset === undefined ? spans : spans.filter(span => area.start + span.offset === offset)
  return seqno === undefined ? placed : placed.filter(span => span.seqno === seqno).slice(0, 1)
}

function describe(pv: Inspection, { name, seqno, id }: Span, at: number, bytes: Buffer): void {
  const { out, invocation } = pv.context
  const sum = checksum(bytes).toString(16).padStart(8, '0')
  pv.print(`metadata at ${at} length ${bytes.length} crc ${sum} vg ${name} seqno ${seqno} id ${id}`)
  const text = decodeBytes(beforeNul(bytes))
  if (!parsed(text)) out.warn(`The text at byte ${at} cannot be parsed.`)
  if (!text.endsWith('\n\n')) out.warn(`The text at byte ${at} does not end as lvm2 ends one.`)
  const description = invocation.options.has('verbose') ? /description = [^\n]{0,1009}/.exec(text) : undefined
  if (!description) return
  pv.print(description[0])
  const time = /creation_time = [^\n]*/.exec(text.slice(description.index))
  if (time) pv.print(`${time[0]}\n`)
}
