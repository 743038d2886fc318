import { decodeBytes } from '../../base/decode-text.ts'
import { Failure } from '../../base/failure.ts'
import { limits } from '../../base/limits.ts'
import { Status } from '../../base/status.ts'
import type { BlockSource } from '../../machine/block-source.ts'
import { statOf } from '../../machine/files/host-files.ts'
import type { Region } from '../../metadata/disk/label.ts'
import type { Bounds } from '../../metadata/salvage/spans.ts'
import { printableLines } from '../../output/voice.ts'
import { writeTextFile } from '../../output/write-file.ts'
import type { Context } from '../support/context.ts'

export const hex = (value: number): string => `0x${value.toString(16)}`

export const boundsOf = ({ offset, size }: Region): Bounds => ({ start: Number(offset), size: Number(size) })

/** One look at one device, and whether anything was found wrong with it. */
export class Inspection {
  /** Whether each field of the headers is printed, or only what is wrong. */
  private readonly showsFields: boolean
  readonly file: string | undefined
  private faulty = false

  constructor(
    readonly context: Context,
    readonly name: string,
    readonly source: BlockSource,
  ) {
    const { options } = context.invocation
    this.showsFields = options.last('dump') === 'headers'
    this.file = this.showsFields ? undefined : options.last('file')
    if (this.file !== undefined && statOf(this.file)) throw new Failure(`Cannot write ${this.file}: it exists already.`)
  }

  print(line: string): void {
    this.context.out.print(line)
  }

  field(line: string): void {
    if (this.showsFields) this.print(line)
  }

  /** Something odd, which does not make the command fail. */
  remark(finding: string): void {
    this.print(`CHECK: ${finding}`)
  }

  fault(finding: string): void {
    this.remark(finding)
    this.faulty = true
  }

  holds({ offset, size }: Region): boolean {
    return offset + size <= this.source.size
  }

  /** Undefined unless all the bytes can be read. */
  async read(region: Region): Promise<Buffer | undefined> {
    if (!this.holds(region)) return undefined
    try {
      return await this.source.read(Number(region.offset), Number(region.size))
    } catch (error) {
      if (!(error instanceof Failure)) throw error
      this.context.out.error(error.message)
      return undefined
    }
  }

  /** A file gets the very bytes; a terminal must not. */
  deliver(text: Buffer): void {
    if (this.file !== undefined) {
      this.save(text)
      return
    }
    this.print('---')
    this.context.out.write(`${printableLines(decodeBytes(text))}\n`)
    this.print('---')
  }

  save(bytes: Buffer): void {
    if (this.file !== undefined) writeTextFile(this.file, bytes, this.context.settings.get('global/umask'))
  }

  /** A file is put together in memory, so that it appears whole or not at all. */
  ensureSavable(bytes: number): void {
    if (bytes > limits.dumpBytes)
      throw new Failure(`Cannot write ${this.file}: a dump may have at most ${limits.dumpBytes} bytes.`)
  }

  verdict(): Status {
    if (!this.faulty) return Status.ok
    this.context.out.error(`${this.name} has bad values in its headers or metadata.`)
    return Status.failed
  }
}
