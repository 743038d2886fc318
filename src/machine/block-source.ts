/** Bytes by position. Devices, partitions and image containers all have this shape, so they stack. */
export interface BlockSource {
  readonly size: number
  /** Fewer bytes come back only where the source ends. A read that fails rejects with a Failure. */
  read(offset: number, length: number): Promise<Buffer>
  /** Drops what is remembered of earlier reads, so that the next one sees the disk as it is now. */
  forget?(): void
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
    forget() {
      head = undefined
      source.forget?.()
    },
  }
}
