import { causeOf, Failure } from '../../base/failure.ts'
import { limits } from '../../base/limits.ts'
import type { BlockSource } from '../block-source.ts'
import { type ByteStream, flowingStream, PIECE_BYTES, piecesOf } from './byte-stream.ts'

export interface Compression {
  readonly name: string
  readonly magic: string
  decode(source: BlockSource): AsyncIterable<Uint8Array>
}

export const gzip: Compression = {
  name: 'gzip',
  magic: '\x1f\x8b\x08',
  async *decode(source) {
    const [{ createGunzip }, { pipeline }] = await Promise.all([import('node:zlib'), import('node:stream')])
    // An error at either end reaches the reader through the last stream, so the callback has nothing to do.
    yield* pipeline(piecesOf(source), createGunzip({ chunkSize: PIECE_BYTES }), () => {})
  },
}

const XZ_CHECK_AT = 7
const XZ_SHA_256 = 0x0a

const xz: Compression = {
  name: 'xz',
  magic: '\xfd7zXZ\0',
  async *decode(source) {
    if ((await source.read(XZ_CHECK_AT, 1))[0] === XZ_SHA_256)
      throw new Error('its SHA-256 check cannot be verified here; unpack it with xz first')
    const { default: library } = await import('xz-decompress')
    const pieces = piecesOf(source)
    const input = new ReadableStream<Uint8Array>({
      async pull(controller) {
        const next = await pieces.next()
        if (next.done) controller.close()
        else controller.enqueue(next.value)
      },
    })
    try {
      yield* new library.XzReadableStream(input)
    } catch (error) {
      // The library gives only a number.
      throw error instanceof Failure ? error : new Error('it is damaged, cut short, or made with unusual options')
    }
  },
}

export function compressionOf(head: Buffer): Compression | undefined {
  return [gzip, xz].find(({ magic }) => head.toString('latin1', 0, magic.length) === magic)
}

/** Close the stream before opening another: the xz library decodes one at a time. */
export function decompress(source: BlockSource, name: string, compression: Compression): ByteStream {
  return flowingStream(boundedPieces(source, name, compression))
}

async function* boundedPieces(source: BlockSource, name: string, compression: Compression): AsyncGenerator<Buffer> {
  let total = 0
  try {
    for await (const piece of compression.decode(source)) {
      total += piece.length
      if (total > limits.decompressedBytes) {
        throw new Failure(`${name}: it unpacks to more than the limit of ${limits.decompressedBytes} bytes.`)
      }
      yield Buffer.from(piece.buffer, piece.byteOffset, piece.length)
    }
  } catch (error) {
    if (error instanceof Failure) throw error
    const place = total > 0 ? ` past byte ${total}` : ''
    throw new Failure(`${name}: cannot unpack the ${compression.name} data${place}: ${causeOf(error)}.`)
  }
}
