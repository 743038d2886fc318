import { Failure } from '../../base/failure.ts'

const END = '\n##\n'

/** A message's text as it goes on the wire. The protocol has no way to escape its end mark. */
export function frame(text: string): string {
  const framed = text + END
  if (framed.indexOf(END) < text.length) throw new Failure('the text holds the mark that ends a message')
  return framed
}

/** Cuts a stream of bytes into messages, in time linear in its length however it is chopped up. */
export class Deframer {
  private parts: Buffer[] = []
  private length = 0
  /** The last bytes seen, where an end mark may have begun. */
  private tail = Buffer.alloc(0)

  constructor(private readonly maxBytes: number) {}

  get midMessage(): boolean {
    return this.length > 0
  }

  /** The messages that this chunk completes. Throws a Failure once a message outgrows the limit. */
  *push(chunk: Buffer): Generator<Buffer> {
    for (let rest = chunk; rest.length > 0; ) {
      const end = this.endIn(rest)
      this.keep(rest.subarray(0, end))
      if (end === undefined) return
      yield this.take()
      rest = rest.subarray(end)
    }
  }

  /** The offset just past the first end mark that ends in these bytes. */
  private endIn(bytes: Buffer): number | undefined {
    const straddling = Buffer.concat([this.tail, bytes.subarray(0, END.length - 1)]).indexOf(END)
    if (straddling >= 0) return straddling + END.length - this.tail.length
    const within = bytes.indexOf(END)
    return within < 0 ? undefined : within + END.length
  }

  private keep(bytes: Buffer): void {
    this.length += bytes.length
    if (this.length > this.maxBytes + END.length) throw new Failure(`a message is longer than ${this.maxBytes} bytes`)
    this.parts.push(bytes)
    this.tail = Buffer.concat([this.tail, bytes.subarray(1 - END.length)]).subarray(1 - END.length)
  }

  private take(): Buffer {
    const message = Buffer.concat(this.parts, this.length - END.length)
    this.parts = []
    this.length = 0
    this.tail = Buffer.alloc(0)
    return message
  }
}
