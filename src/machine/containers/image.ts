import { Failure } from '../../base/failure.ts'
import { printable } from '../../base/printable.ts'
import type { BlockSource } from '../block-source.ts'
import { RecentCache } from './recent-cache.ts'

const TABLE_PAGE_BYTES = 4096
const TABLE_PAGES = 256

/** What each container format provides. */
export interface Format {
  open(file: ImageFile, relatives: Relatives): Promise<BlockSource>
}

/** The other files that an image names. */
export interface Relatives {
  /** A file that holds part of this image: an extent or a data file. */
  part(name: string): Promise<ImageFile>
  /** The image under this one, in the format stated (by qemu's name for it) or else in the one that it shows. */
  parent(name: string, format: string | undefined): Promise<Parent>
}

interface Parent {
  readonly file: ImageFile
  readonly disk: BlockSource
}

/** One file of an image. Offsets come from the image itself, so every read is checked against the file's end. */
export class ImageFile {
  readonly #pages = new RecentCache<Promise<Buffer>>(TABLE_PAGES)

  constructor(
    readonly name: string,
    readonly source: BlockSource,
  ) {}

  get size(): number {
    return this.source.size
  }

  fault(problem: string): Failure {
    return new Failure(printable(`${this.name}: ${problem}.`))
  }

  unsupported(what: string, remedy = 'convert it with qemu-img'): Failure {
    return this.fault(`it is ${what}, which cannot be read; ${remedy}`)
  }

  encrypted(how: string): Failure {
    return this.fault(`it is an encrypted image (${how}); decrypt it first`)
  }

  wrongParent(parent: ImageFile): Failure {
    return this.fault(`${parent.name} is not the parent that it was made from, or has changed since`)
  }

  async bytes(offset: number, length: number, what: string): Promise<Buffer> {
    const bytes = this.#holds(offset, length) ? await this.source.read(offset, length) : undefined
    if (bytes?.length !== length) throw this.#pastEnd(offset, what)
    return bytes
  }

  /** Reads an entry of a table by way of a few cached pages, so that no table is ever loaded whole. */
  async entry(offset: number, length: number, what: string): Promise<Buffer> {
    if (!this.#holds(offset, length)) throw this.#pastEnd(offset, what)
    const within = offset % TABLE_PAGE_BYTES
    const start = offset - within
    const page = await this.#pages.ensure(start, () => this.source.read(start, TABLE_PAGE_BYTES))
    return within + length <= page.length ? page.subarray(within, within + length) : this.bytes(offset, length, what)
  }

  /** Passes a disk's size only if positions inside it can be counted exactly. */
  diskSize(size: number): number {
    if (size > Number.MAX_SAFE_INTEGER) throw this.fault(`it claims an absurd size of ${size} bytes`)
    return size
  }

  /** Passes the size of a cluster, grain or block only if it is a power of two within the format's range. */
  unitSize(size: number, least: number, most: number, what: string): number {
    if (size >= least && size <= most && Number.isInteger(Math.log2(size))) return size
    throw this.fault(`its ${what} size of ${size} bytes is not valid`)
  }

  #holds(offset: number, length: number): boolean {
    return offset >= 0 && offset + length <= this.size
  }

  #pastEnd(offset: number, what: string): Failure {
    return this.fault(`${what} at byte ${offset} runs past the end of the file, which is damaged or cut short`)
  }
}

/** A 64-bit offset or count. One too large to be exact is also past the end of any file. */
export function uint64LE(bytes: Buffer, offset: number): number {
  return Number(bytes.readBigUInt64LE(offset))
}

export function uint64BE(bytes: Buffer, offset: number): number {
  return Number(bytes.readBigUInt64BE(offset))
}

export function hasMagic(bytes: Buffer, magic: string, offset = 0): boolean {
  return bytes.toString('latin1', offset, offset + magic.length) === magic
}

/** Text that is padded, or ended, with NULs. */
export function untilNul(text: string): string {
  return text.split('\0', 1)[0] ?? ''
}

/** A name written on Windows. A full path means nothing here, so the file is looked for beside the image. */
export function portableName(name: string): string {
  const steps = name.split('\\')
  return /^(?:[A-Za-z]:)?\\/.test(name) ? (steps.at(-1) ?? '') : steps.join('/')
}
