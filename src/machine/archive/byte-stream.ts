import type { BlockSource } from '../block-source.ts'

export const PIECE_BYTES = 256 * 1024

/** Bytes that can only be read from first to last. Fewer than were asked for come back only at the end. */
export interface ByteStream {
  readonly position: number
  take(length: number): Promise<Buffer>
  skip(length: number): Promise<void>
  close(): Promise<void>
}

export async function* piecesOf(source: BlockSource): AsyncGenerator<Buffer> {
  for (let offset = 0; offset < source.size; offset += PIECE_BYTES) yield await source.read(offset, PIECE_BYTES)
}

/** A stream over a source, which skips without reading. */
export function seekingStream(source: BlockSource): ByteStream {
  let position = 0
  return {
    get position() {
      return position
    },
    async take(length) {
      const bytes = await source.read(position, length)
      position += bytes.length
      return bytes
    },
    async skip(length) {
      position = Math.min(position + length, source.size)
    },
    async close() {},
  }
}

export function flowingStream(pieces: AsyncGenerator<Buffer>): ByteStream {
  let position = 0
  let rest: Buffer = Buffer.alloc(0)

  async function advance(length: number, parts?: Buffer[]): Promise<void> {
    const end = position + length
    while (position < end) {
      if (rest.length === 0) {
        const next = await pieces.next()
        if (next.done) return
        rest = next.value
      }
      const count = Math.min(end - position, rest.length)
      parts?.push(rest.subarray(0, count))
      rest = rest.subarray(count)
      position += count
    }
  }

  return {
    get position() {
      return position
    },
    async take(length) {
      const parts: Buffer[] = []
      await advance(length, parts)
      const [first] = parts
      return first && parts.length === 1 ? first : Buffer.concat(parts)
    },
    skip: length => advance(length),
    async close() {
      await pieces.return(undefined)
    },
  }
}

/** Takes the first bytes of a stream, and closes it. */
export async function headOf(stream: ByteStream, length: number): Promise<Buffer> {
  try {
    return await stream.take(length)
  } finally {
    await stream.close()
  }
}
