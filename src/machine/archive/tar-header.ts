export const BLOCK_BYTES = 512

/** What is wrong with an entry; the reader adds the archive's name and the place. */
export class TarFault extends Error {}

/** A stretch of a sparse file that holds data. */
export interface Run {
  readonly start: number
  readonly length: number
}

export interface Header {
  readonly type: string
  readonly path: string
  readonly link: string
  readonly size: number
}

export function hasTarMagic(block: Buffer): boolean {
  return block.length >= BLOCK_BYTES && block.toString('latin1', 257, 262) === 'ustar'
}

export function parseHeader(block: Buffer): Header {
  const sum = block.reduce((total, byte, at) => total + (at >= 148 && at < 156 ? 0x20 : byte), 0)
  if (sum !== numberAt(block, 148, 8)) throw new TarFault('its header has a wrong checksum')
  // GNU's format keeps other things where POSIX has the first part of the path.
  const prefix = block.toString('latin1', 257, 263) === 'ustar\0' ? textAt(block, 345, 155) : ''
  const name = textAt(block, 0, 100)
  return {
    type: textAt(block, 156, 1) || '0',
    path: prefix ? `${prefix}/${name}` : name,
    link: textAt(block, 157, 100),
    size: numberAt(block, 124, 12),
  }
}

export function textAt(bytes: Buffer, offset: number, length: number): string {
  const field = bytes.subarray(offset, offset + length)
  const end = field.indexOf(0)
  return field.toString('utf8', 0, end < 0 ? field.length : end)
}

/** Octal digits or, for what they cannot hold, big-endian bytes after a mark. */
export function numberAt(block: Buffer, offset: number, length: number): number {
  if (block[offset] === 0x80) {
    return inRange(block.subarray(offset + 1, offset + length).reduce((total, byte) => total * 256 + byte, 0))
  }
  const digits = textAt(block, offset, length).trim()
  return inRange(/^[0-7]*$/.test(digits) ? Number(`0o0${digits}`) : Number.NaN)
}

export function decimal(text: string | undefined): number {
  return inRange(/^\d+$/.test(text ?? '') ? Number(text) : Number.NaN)
}

function inRange(value: number): number {
  if (!Number.isSafeInteger(value)) throw new TarFault('it has a malformed number')
  return value
}

export type PaxRecord = readonly [key: string, value: string]

/** Each record is `LENGTH KEY=VALUE\n`. A key may repeat. */
export function parsePaxRecords(bytes: Buffer): PaxRecord[] {
  const records: PaxRecord[] = []
  for (let at = 0; at < bytes.length; ) {
    const space = bytes.indexOf(' ', at)
    const end = at + decimal(bytes.toString('latin1', at, space))
    const equals = bytes.indexOf('=', space)
    if (equals < 0 || equals >= end || bytes[end - 1] !== 0x0a) throw new TarFault('it has a malformed pax record')
    records.push([bytes.toString('utf8', space + 1, equals), bytes.toString('utf8', equals + 1, end - 1)])
    at = end
  }
  return records
}
