import { Failure } from '../../base/failure.ts'
import { limits } from '../../base/limits.ts'
import { SyntaxFault } from '../../base/syntax-fault.ts'
import { SECTOR } from '../../machine/block-source.ts'
import type { Device } from '../../machine/machine.ts'
import { checksum } from '../disk/checksum.ts'
import { RING_HEADER_BYTES, type Ring, readRing } from '../disk/ring.ts'
import type { VolumeGroup } from '../model/volume-group.ts'
import { parseRingText } from '../scan/vg-cache.ts'
import { type Bounds, findSpans, readSpan, type Span } from './spans.ts'

/** A version of a VG that still lies in a ring. Only its place is held, so that a ring of any size costs little. */
export interface RingText extends Span {
  readonly device: Device
  readonly area: Bounds
  /** Of its bytes as they are now. */
  readonly checksum: number
  /** Whether the area's header holds that checksum, as it does for the committed text alone. */
  readonly vouched: boolean
}

/** The whole texts in an area, oldest first. Its header need not be sound. */
export async function ringTexts(device: Device, area: Bounds): Promise<RingText[]> {
  const committed = (await soundRing(device, area.start))?.committed
  const spans = await findSpans(device.source, area)
  const texts: RingText[] = []
  for (const [n, span] of spans.entries()) {
    const overwritten = (spans[n + 1]?.offset ?? Number.POSITIVE_INFINITY) < span.offset + span.size
    if (overwritten || span.size > limits.metadataBytes) continue
    const sum = checksum(await readSpan(device.source, area, span))
    const vouched = span.offset === committed?.offset
    // A text that its own checksum disowns is known to be damaged.
    if (!vouched || sum === committed.checksum) texts.push({ ...span, device, area, checksum: sum, vouched })
  }
  return oldestFirst(texts)
}

export async function soundRing({ source }: Device, start: number): Promise<Ring | undefined> {
  try {
    return await readRing(source, start)
  } catch (error) {
    if (!(error instanceof Failure)) throw error
    return undefined
  }
}

function oldestFirst(texts: readonly RingText[]): RingText[] {
  const newest = texts.find(text => text.vouched) ?? texts.toSorted((a, b) => a.seqno - b.seqno).at(-1)
  if (!newest) return []
  const after = texts.indexOf(newest) + 1
  const ordered = texts.slice(after).concat(texts.slice(0, after))
  return ordered.filter(text => !isUncommitted(text, newest))
}

/** lvm2 writes the next text just behind the committed one, and may fail before it moves the header on. */
function isUncommitted(text: RingText, newest: RingText): boolean {
  const lap = text.area.size - RING_HEADER_BYTES
  const gap = (text.offset - newest.offset - newest.size + lap) % lap
  return text.id === newest.id && text.seqno === newest.seqno + 1 && gap <= 2 * SECTOR
}

/** Undefined if the text makes no sense, or has been overwritten since it was found. */
export async function loadRingText(text: RingText): Promise<VolumeGroup | undefined> {
  const { device, area } = text
  const bytes = await readSpan(device.source, area, text)
  if (checksum(bytes) !== text.checksum) return undefined
  try {
    return parseRingText(`metadata of ${device.name}`, bytes)
  } catch (error) {
    if (!(error instanceof SyntaxFault)) throw error
    return undefined
  }
}
