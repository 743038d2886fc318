import { Failure } from '../../base/failure.ts'
import { limits } from '../../base/limits.ts'
import { type BlockSource, eachPiece } from '../../machine/block-source.ts'
import { checksum } from './checksum.ts'

export const RING_HEADER_BYTES = 512

export const RING_MAGIC = ' LVM2 x[5A%r0N*>'
export const RING_VERSION = 1
const AT = { checksum: 0, magic: 4, version: 20, start: 24, size: 32, committed: 40, precommitted: 64 }
const FLAG_IGNORED = 1

/** A metadata area is a header and then a ring, into which each commit writes the whole text anew. */
export interface Ring {
  /** Of the header on the device, in bytes. */
  readonly start: number
  /** In bytes, with the header. */
  readonly size: number
  /** lvm2 keeps no current copy in an ignored area. */
  readonly ignored: boolean
  readonly committed: TextLocation | undefined
  /** The text that is about to be committed. lvm2 notes it in every area before it commits in any. */
  readonly precommitted?: TextLocation
}

export interface TextLocation {
  /** From the start of the area. */
  readonly offset: number
  readonly size: number
  readonly checksum: number
}

/** The source ends before the bytes that were wanted, as a dump of a PV's first MiB does. */
export class CutOff extends Failure {}

export type RawRingHeader = ReturnType<typeof decodeRingHeader>

/** Every field of a sector read as an area's header, unchecked. */
export function decodeRingHeader(bytes: Buffer) {
  return {
    checksum: bytes.readUInt32LE(AT.checksum),
    dueChecksum: checksum(bytes.subarray(AT.magic)),
    magic: bytes.toString('latin1', AT.magic, AT.version),
    version: bytes.readUInt32LE(AT.version),
    start: bytes.readBigUInt64LE(AT.start),
    size: bytes.readBigUInt64LE(AT.size),
    committed: decodePointer(bytes, AT.committed),
    precommitted: decodePointer(bytes, AT.precommitted),
  }
}

function decodePointer(bytes: Buffer, at: number) {
  const flags = bytes.readUInt32LE(at + 20)
  return {
    at,
    offset: bytes.readBigUInt64LE(at),
    size: bytes.readBigUInt64LE(at + 8),
    checksum: bytes.readUInt32LE(at + 16),
    flags,
    ignored: (flags & FLAG_IGNORED) !== 0,
  }
}

export async function readRing(source: BlockSource, start: number): Promise<Ring> {
  const bytes = start < source.size ? await source.read(start, RING_HEADER_BYTES) : undefined
  if (bytes?.length !== RING_HEADER_BYTES) throw cutOff('its header', source)
  const header = decodeRingHeader(bytes)
  const flaw = flawIn(header, start)
  if (flaw) throw new Failure(`its header ${flaw}`)
  const [committed, precommitted] = [header.committed, header.precommitted].map(({ offset, size, checksum }) =>
    offset === 0n ? undefined : { offset: Number(offset), size: Number(size), checksum },
  )
  return { start, size: Number(header.size), ignored: header.committed.ignored, committed, precommitted }
}

function flawIn(header: RawRingHeader, start: number): string | undefined {
  if (header.checksum !== header.dueChecksum) return 'fails its checksum'
  if (header.magic !== RING_MAGIC) return 'has the wrong magic number'
  if (header.version !== RING_VERSION) return `has the unknown version ${header.version}`
  return header.start === BigInt(start) ? undefined : `was written for byte ${header.start}`
}

/** Reads a text, round the end of the ring if it wraps, and checks it. */
export async function readRingText(source: BlockSource, ring: Ring, location: TextLocation): Promise<Buffer> {
  const parts: Buffer[] = []
  for (const [offset, length] of stretchesOf(source, ring, location)) parts.push(await source.read(offset, length))
  const bytes = parts.length === 1 && parts[0] ? parts[0] : Buffer.concat(parts)
  if (checksum(bytes) !== location.checksum) throw new Failure(`${nameOf(ring, location)} fails its checksum`)
  return bytes
}

/**
 * Checks one more copy of a text, without keeping it.
 * @param known Has the same size and checksum. To compare with it proves as much as to sum again, and is faster.
 */
export async function checkRingText(
  source: BlockSource,
  ring: Ring,
  location: TextLocation,
  known: Buffer,
): Promise<void> {
  let same = 0
  for (const [offset, length] of stretchesOf(source, ring, location))
    await eachPiece(source, offset, length, piece => {
      if (known.compare(piece, 0, piece.length, same, same + piece.length) === 0) same += piece.length
    })
  if (same < known.length) await readRingText(source, ring, location)
}

const nameOf = (ring: Ring, { offset }: TextLocation): string => `the text at byte ${ring.start + offset}`

/** Where on the device a text lies: in one stretch, or in two if it wraps. */
function stretchesOf(source: BlockSource, ring: Ring, location: TextLocation): [offset: number, length: number][] {
  const { offset, size } = location
  const what = nameOf(ring, location)
  if (offset < RING_HEADER_BYTES || offset >= ring.size || size > ring.size - RING_HEADER_BYTES)
    throw new Failure(`${what}, of ${size} bytes, does not lie within the area`)
  if (size > limits.metadataBytes) throw new Failure(`${what} is over the limit of ${limits.metadataBytes} bytes`)
  const unwrapped = Math.min(size, ring.size - offset)
  if (ring.start + offset + unwrapped > source.size) throw cutOff(what, source)
  const first: [number, number] = [ring.start + offset, unwrapped]
  return unwrapped === size ? [first] : [first, [ring.start + RING_HEADER_BYTES, size - unwrapped]]
}

const cutOff = (what: string, { size }: BlockSource): CutOff =>
  new CutOff(`${what} is cut off, since the device ends at byte ${size}`)

/** The sectors by which the text may still grow. A ring must hold the old text and the new at once. */
export function freeSectors(ring: Ring): number {
  if (ring.ignored) return 0
  const largestText = (ring.size - RING_HEADER_BYTES) / 2 - 512
  return Math.max(0, Math.floor((largestText - (ring.committed?.size ?? 0)) / 512))
}
