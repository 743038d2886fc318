export interface Stream {
  readonly isTerminal: boolean
  write(data: string | Buffer): void
}

/** Where a command's words go. Two names for one destination are the same object. */
export interface Streams {
  readonly out: Stream
  readonly err: Stream
  /** Reports and JSON documents. */
  readonly report: Stream
  /** Descriptor 1, whatever LVM_OUT_FD says: the shell's prompt, and text with no prefix. */
  readonly stdout: Stream
  /** Sends what is buffered. Throws a Failure if anything was lost, other than to a reader that has gone. */
  flush(): void
}

export interface MemoryStream extends Stream {
  readonly bytes: Buffer
  readonly text: string
}

export interface MemoryStreams extends Streams {
  readonly out: MemoryStream
  readonly err: MemoryStream
}

/** Streams that keep what they are given. Reports go to `out`. */
export function memoryStreams(): MemoryStreams {
  const out = memoryStream()
  return { out, err: memoryStream(), report: out, stdout: out, flush: () => {} }
}

function memoryStream(): MemoryStream {
  const chunks: Buffer[] = []
  return {
    isTerminal: false,
    write: data => void chunks.push(Buffer.from(data)),
    get bytes() {
      return Buffer.concat(chunks)
    },
    get text() {
      return this.bytes.toString()
    },
  }
}
