/** Bytes by position. Devices, partitions and image containers all have this shape, so they stack. */
export interface BlockSource {
  readonly size: number
  /** Fewer bytes come back only where the source ends. A read that fails rejects with a Failure. */
  read(offset: number, length: number): Promise<Buffer>
  /** Shows the bytes piece by piece, in order, in a buffer that is then used again. See `eachPiece`. */
  lend?(offset: number, length: number, use: (piece: Buffer) => void): Promise<void>
  /** Drops what is remembered of earlier reads, so that the next one sees the disk as it is now. */
  forget?(): void
}

/** Goes through bytes that need not be kept, which spares memory where the source can lend them. */
export async function eachPiece(
  source: BlockSource,
  offset: number,
  length: number,
  use: (piece: Buffer) => void,
): Promise<void> {
  if (source.lend) await source.lend(offset, length, use)
  else use(await source.read(offset, length))
}

export const SECTOR = 512

/** Holds a partition table's start, a PV label with its first area header, and an MD 1.1 or 1.2 superblock. */
export const HEAD_BYTES = 8192

/** Reads a source's first blocks once, for all the checks that look at them. */
export function withCachedHead(source: BlockSource): BlockSource {
  let head: Promise<Buffer> | undefined
  return {
    size: source.size,
    async read(offset, length) {
      if (offset + length > HEAD_BYTES) return source.read(offset, length)
      head ??= source.read(0, HEAD_BYTES)
      return (await head).subarray(offset, offset + length)
    },
    lend: (offset, length, use) => eachPiece(source, offset, length, use),
    forget() {
      head = undefined
      source.forget?.()
    },
  }
}
