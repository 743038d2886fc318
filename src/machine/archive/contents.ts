import { Failure } from '../../base/failure.ts'
import { limits } from '../../base/limits.ts'
import { printable } from '../../base/printable.ts'
import type { BlockSource } from '../block-source.ts'
import { bufferSource, patchwork, slice } from '../containers/assemble.ts'
import type { ByteStream } from './byte-stream.ts'
import type { Archive, ArchiveFile, Wanted } from './index.ts'
import { type TarEntry, tarEntries } from './tar.ts'
import { stepsOf, Tree } from './tree.ts'

const PATH_LENGTH = 4096
/** About what it takes to remember one run of a file. */
const RUN_BYTES = 256

/** A tar, with its compression taken off. */
export interface TarSource {
  readonly name: string
  open(): ByteStream
  /** Random access to the stream's next bytes, which need not be held in memory. */
  borrow(stream: ByteStream, length: number): Promise<BlockSource>
}

interface Member {
  /** Its place among the entries. */
  readonly index: number
  kept?: { readonly file: ArchiveFile; readonly bytes: (() => Buffer) | undefined }
}

export class Contents implements Archive {
  readonly #tree = new Tree<Member>()
  #heldBytes = 0

  constructor(private readonly tar: TarSource) {}

  async load(wanted: Wanted): Promise<void> {
    const links: string[] = []
    await this.#scan(async (entry, index, stream) => {
      const steps = this.#stepsOf(entry)
      const path = steps.join('/')
      const member: Member = { index }
      this.#place(entry, steps, member)
      if (entry.kind === 'file' && wanted(path)) await this.#keep(member, entry, stream)
      else if (entry.kind.endsWith('link') && wanted(path)) links.push(path)
    })
    await this.#loadTargets(links)
  }

  read(path: string): Buffer | undefined {
    const kept = this.#tree.file(path)?.kept
    if (kept && !kept.bytes)
      throw this.#fault(path, `is too large to read as text (over ${limits.archiveTextBytes} bytes)`)
    return kept?.bytes?.()
  }

  list(path: string): readonly string[] {
    return this.#tree.list(path)
  }

  open(path: string): ArchiveFile | undefined {
    return this.#tree.file(path)?.kept?.file
  }

  /** A wanted link may lead to a file that went by unwanted. Only then is the archive read a second time. */
  async #loadTargets(links: readonly string[]): Promise<void> {
    const missed = new Map<number, Member>()
    for (const link of links) {
      const member = this.#tree.file(link)
      if (member && !member.kept) missed.set(member.index, member)
    }
    if (missed.size === 0) return
    await this.#scan(async (entry, index, stream) => {
      const member = missed.get(index)
      if (member) await this.#keep(member, entry, stream)
    })
  }

  async #scan(visit: (entry: TarEntry, index: number, stream: ByteStream) => Promise<void>): Promise<void> {
    const stream = this.tar.open()
    try {
      let index = 0
      for await (const entry of tarEntries(stream, this.tar.name)) {
        if (Math.max(index, this.#tree.size) > limits.archiveEntries) {
          throw new Failure(`${this.tar.name}: it has more than the limit of ${limits.archiveEntries} entries.`)
        }
        await visit(entry, index++, stream)
      }
      // The checksum of compressed data comes at its very end.
      await stream.skip(Number.POSITIVE_INFINITY)
    } finally {
      await stream.close()
    }
  }

  #stepsOf({ path, link }: TarEntry): string[] {
    if (Math.max(path.length, link.length) > PATH_LENGTH) throw this.#fault(path.slice(0, 80), 'has too long a path')
    this.#hold(path, path.length + link.length)
    const steps = stepsOf(path)
    if (steps.includes('..')) throw this.#fault(path, 'has a path that may leave the archive')
    return steps
  }

  #place({ kind, link }: TarEntry, steps: readonly string[], member: Member): void {
    if (kind === 'folder') this.#tree.addFolder(steps)
    if (kind === 'symbolic link') this.#tree.add(steps, { link })
    const file = kind === 'hard link' ? this.#tree.file(link) : kind === 'file' && member
    if (file) this.#tree.add(steps, { file })
  }

  async #keep(member: Member, entry: TarEntry, stream: ByteStream): Promise<void> {
    this.#hold(entry.path, entry.runs.length * RUN_BYTES)
    if (entry.size > limits.archiveTextBytes) {
      member.kept = { file: fileOf(entry, await this.tar.borrow(stream, entry.storedBytes)), bytes: undefined }
      return
    }
    this.#hold(entry.path, entry.storedBytes)
    // A copy, or each small file would keep a whole piece of the stream alive.
    const stored = Buffer.from(await stream.take(entry.storedBytes))
    member.kept = { file: fileOf(entry, bufferSource(stored)), bytes: () => expand(entry, stored) }
  }

  #hold(path: string, bytes: number): void {
    this.#heldBytes += bytes
    if (this.#heldBytes > limits.archiveHeldBytes) {
      throw this.#fault(path, `takes what is held in memory past the limit of ${limits.archiveHeldBytes} bytes`)
    }
  }

  #fault(path: string, problem: string): Failure {
    return new Failure(`${this.tar.name}: the entry "${printable(path)}" ${problem}.`)
  }
}

function fileOf({ size, runs }: TarEntry, stored: BlockSource): ArchiveFile {
  let offset = 0
  const patches = runs.map(({ start, length }) => {
    offset += length
    return { start, source: slice(stored, offset - length, length) }
  })
  return { ...patchwork(size, patches), runs }
}

function expand({ size, runs }: TarEntry, stored: Buffer): Buffer {
  const bytes = Buffer.alloc(size)
  let offset = 0
  for (const { start, length } of runs) offset += stored.copy(bytes, start, offset, offset + length)
  return bytes
}
