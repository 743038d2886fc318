import { Failure } from '../../base/failure.ts'
import { limits } from '../../base/limits.ts'
import type { BlockSource } from '../../machine/block-source.ts'
import { SECTOR } from '../../machine/block-source.ts'
import { RING_HEADER_BYTES, type Ring } from '../disk/ring.ts'

/** Where a metadata area lies, or is thought to lie. */
export type Bounds = Pick<Ring, 'start' | 'size'>

/** What the first three lines of a text say. */
interface Opening {
  /** From the start of the area. */
  readonly offset: number
  readonly name: string
  readonly id: string
  readonly seqno: number
}

/** The bytes from something that opens like a VG's text to the next NUL, round the end of the ring if need be. */
export interface Span extends Opening {
  /** With the NUL. Infinite if there is none. */
  readonly size: number
}

const CHUNK_BYTES = 1024 * 1024
const OPENING = /^([\w.+-]{1,127}) \{[^\n\0]*\nid = .([^\n\0]{0,38})[^\n\0]*\nseqno = (\d{1,10})/

/** Finds the spans in one pass, whatever the area's header says. Every text starts on a sector boundary. */
export async function findSpans(source: BlockSource, area: Bounds): Promise<Span[]> {
  const spans: Span[] = []
  const unended: Opening[] = []
  const endAt = (nul: number): void => {
    for (const opening of unended) spans.push({ ...opening, size: nul + 1 - opening.offset })
    unended.length = 0
  }

  const visible = Math.min(area.size, source.size - area.start)
  let firstNul = Number.POSITIVE_INFINITY
  for (let base = RING_HEADER_BYTES; base < visible; base += CHUNK_BYTES) {
    const chunk = await source.read(area.start + base, Math.min(CHUNK_BYTES, visible - base))
    for (let at = 0; at < chunk.length; at += SECTOR) {
      const opening = chunk[at] === 0 ? undefined : openingOf(chunk.subarray(at, at + SECTOR), base + at)
      if (opening) unended.push(opening)
      const nul = chunk[at] === 0 ? 0 : chunk.subarray(at, at + SECTOR).indexOf(0)
      if (nul < 0) continue
      firstNul = Math.min(firstNul, base + at + nul)
      if (unended.length > 0) endAt(base + at + nul)
    }
  }
  endAt(visible < area.size ? Number.POSITIVE_INFINITY : area.size + firstNul - RING_HEADER_BYTES)
  return spans
}

function openingOf(sector: Buffer, offset: number): Opening | undefined {
  if (!sector.includes('\nseqno = ')) return undefined
  const [, name, id = '', seqno] = OPENING.exec(sector.toString('latin1')) ?? []
  return name === undefined ? undefined : { offset, name, id, seqno: Number(seqno) }
}

/** The bytes at a place in a ring, unchecked. Fewer come back where the source ends. */
export async function readSpan(
  source: BlockSource,
  area: Bounds,
  { offset, size }: Pick<Span, 'offset' | 'size'>,
): Promise<Buffer> {
  if (size > limits.metadataBytes)
    throw new Failure(`The text at byte ${area.start + offset} is over the limit of ${limits.metadataBytes} bytes.`)
  const straight = Math.min(size, area.size - offset)
  if (straight < 0 || area.start + offset > source.size) return Buffer.alloc(0)
  const bytes = await source.read(area.start + offset, straight)
  if (straight === size || bytes.length < straight) return bytes
  return Buffer.concat([bytes, await source.read(area.start + RING_HEADER_BYTES, size - straight)])
}
