import type { BlockSource } from '../block-source.ts'

/** Reads `length` bytes from `within` one unit of a disk. Undefined, or fewer bytes, stands for zeros. */
export type UnitReader = (index: number, within: number, length: number) => Promise<Buffer | undefined>

export interface Patch {
  readonly start: number
  readonly source: BlockSource
}

/** A disk made of equal units: clusters, grains, blocks or pages. */
export function assemble(size: number, unitBytes: number, readUnit: UnitReader): BlockSource {
  return {
    size,
    async read(offset, length) {
      const bytes = Buffer.alloc(available(size, offset, length))
      for (let done = 0; done < bytes.length; ) {
        const within = (offset + done) % unitBytes
        const count = Math.min(unitBytes - within, bytes.length - done)
        const part = await readUnit(Math.floor((offset + done) / unitBytes), within, count)
        part?.copy(bytes, done)
        done += count
      }
      return bytes
    },
  }
}

/** A disk made of sources of any size, given in order, with zeros between them. */
export function patchwork(size: number, patches: readonly Patch[]): BlockSource {
  return {
    size,
    async read(offset, length) {
      const bytes = Buffer.alloc(available(size, offset, length))
      const end = offset + bytes.length
      for (let index = firstReaching(patches, offset); ; index++) {
        const patch = patches[index]
        if (!patch || patch.start >= end) return bytes
        const from = Math.max(offset, patch.start)
        const part = await patch.source.read(from - patch.start, end - from)
        part.copy(bytes, from - offset)
      }
    },
  }
}

export function slice(source: BlockSource, start: number, size: number): BlockSource {
  return {
    size,
    async read(offset, length) {
      const count = available(size, offset, length)
      return count === 0 ? Buffer.alloc(0) : source.read(start + offset, count)
    },
  }
}

export function bufferSource(bytes: Buffer): BlockSource {
  return { size: bytes.length, read: async (offset, length) => bytes.subarray(offset, offset + length) }
}

function available(size: number, offset: number, length: number): number {
  return Math.max(0, Math.min(length, size - offset))
}

/** The index of the first patch that ends after the offset. */
function firstReaching(patches: readonly Patch[], offset: number): number {
  let low = 0
  let high = patches.length
  while (low < high) {
    const middle = (low + high) >>> 1
    const patch = patches[middle]
    if (patch && patch.start + patch.source.size <= offset) low = middle + 1
    else high = middle
  }
  return low
}
