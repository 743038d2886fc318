import type { BlockSource } from '../block-source.ts'
import { assemble } from '../containers/assemble.ts'
import { RecentCache } from '../containers/recent-cache.ts'
import { type ByteStream, PIECE_BYTES as PAGE_BYTES } from './byte-stream.ts'

const HELD_PAGES = 384
const RECENT_PAGES = 192
/** Going back costs a pass over the stream, so each pass also brings the pages on both sides. */
const NEARBY_PAGES = 32

interface Recording {
  readonly start: number
  size: number
  /** The pages that are not all zeros: their bytes, or undefined where there was no room. */
  readonly pages: Map<number, Buffer | undefined>
}

/**
 * Gives random access to parts of a compressed stream in bounded memory. Pages of zeros cost nothing, the first
 * pages of data are held, and the others are unpacked again when they are read.
 */
export class Spool {
  readonly #zeros = Buffer.alloc(PAGE_BYTES)
  readonly #recent = new RecentCache<Buffer>(RECENT_PAGES)
  #room = HELD_PAGES
  #turn: Promise<unknown> = Promise.resolve()

  constructor(private readonly reopen: () => ByteStream) {}

  /** Consumes `length` bytes of the stream, or all that it has left. */
  async record(stream: ByteStream, length: number): Promise<BlockSource> {
    const recording: Recording = { start: stream.position, size: 0, pages: new Map() }
    await this.#extend(recording, stream, length)
    return this.#sourceOf(recording)
  }

  /** The whole stream, unpacked only as far as it is read. Should it end before `size`, reads come back short. */
  follow(size: number): BlockSource {
    const stream = this.reopen()
    const recording: Recording = { start: 0, size: 0, pages: new Map() }
    let progress = Promise.resolve()
    return {
      size,
      read: async (offset, length) => {
        const end = Math.min(Math.ceil((offset + length) / PAGE_BYTES) * PAGE_BYTES, size)
        if (end > recording.size) {
          progress = progress.then(() => this.#extend(recording, stream, end))
          await progress
        }
        return this.#sourceOf(recording).read(offset, length)
      },
    }
  }

  async #extend(recording: Recording, stream: ByteStream, length: number): Promise<void> {
    while (recording.size < length) {
      const index = recording.size / PAGE_BYTES
      const page = await stream.take(Math.min(PAGE_BYTES, length - recording.size))
      if (page.length === 0) return
      recording.size += page.length
      if (this.#zeros.compare(page, 0, page.length, 0, page.length) === 0) continue
      const held = this.#room-- > 0
      recording.pages.set(index, held ? page : undefined)
      if (!held) this.#recent.set(recording.start + index * PAGE_BYTES, page)
    }
  }

  #sourceOf(recording: Recording): BlockSource {
    return assemble(recording.size, PAGE_BYTES, async (index, within, count) => {
      if (!recording.pages.has(index)) return undefined
      const page = recording.pages.get(index) ?? (await this.#recall(recording, index))
      return page.subarray(within, within + count)
    })
  }

  /** One pass runs at a time, since it may well bring what the next reader wants. */
  #recall(recording: Recording, index: number): Promise<Buffer> {
    const recall = () => this.#recent.get(recording.start + index * PAGE_BYTES) ?? this.#replay(recording, index)
    const page = this.#turn.then(recall, recall)
    this.#turn = page
    return page
  }

  async #replay({ start, size }: Recording, wanted: number): Promise<Buffer> {
    const first = Math.max(0, wanted - NEARBY_PAGES)
    const end = Math.min(wanted + NEARBY_PAGES, Math.ceil(size / PAGE_BYTES))
    const stream = this.reopen()
    let found: Buffer = this.#zeros
    try {
      await stream.skip(start + first * PAGE_BYTES)
      for (let index = first; index < end; index++) {
        const page = await stream.take(Math.min(PAGE_BYTES, size - index * PAGE_BYTES))
        this.#recent.set(start + index * PAGE_BYTES, page)
        if (index === wanted) found = page
      }
      return found
    } finally {
      await stream.close()
    }
  }
}
