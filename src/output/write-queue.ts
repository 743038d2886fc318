import { writeSync } from 'node:fs'
import { causeOf, errorCode, Failure } from '../base/failure.ts'
import { pause } from '../base/pause.ts'

const BATCH = 64 * 1024
const LONGEST_PAUSE_MS = 16
const READER_GONE = ['EPIPE', 'ECONNRESET']

/** Gathers writes to file descriptors into few system calls, and keeps their order across descriptors. */
export class WriteQueue {
  private fd = -1
  private pending = ''
  private readonly closed = new Set<number>()
  private failure: Failure | undefined

  add(fd: number, data: string | Buffer): void {
    if (fd !== this.fd || typeof data !== 'string') this.drain()
    this.fd = fd
    if (typeof data === 'string') this.pending += data
    else this.send(data)
    if (this.pending.length >= BATCH) this.drain()
  }

  drain(): void {
    const { pending } = this
    this.pending = ''
    if (pending !== '') this.send(pending)
  }

  /** Drains, and throws a Failure if a write has failed since the last call. */
  finish(): void {
    this.drain()
    const { failure } = this
    this.failure = undefined
    if (failure) throw failure
  }

  private send(data: string | Buffer): void {
    if (this.closed.has(this.fd)) return
    try {
      writeAll(this.fd, data)
    } catch (error) {
      if (READER_GONE.includes(errorCode(error) ?? '')) this.closed.add(this.fd)
      else this.failure ??= new Failure(`Cannot write to file descriptor ${this.fd}: ${causeOf(error)}.`)
    }
  }
}

/** Text is made a Buffer only if some is left over, since a Buffer's memory stays in use until it is collected. */
function writeAll(fd: number, data: string | Buffer): void {
  let done = writeSome(fd, data)
  if (done === Buffer.byteLength(data)) return
  const bytes = typeof data === 'string' ? Buffer.from(data) : data
  for (let delay = 0; done < bytes.length; ) {
    const count = writeSome(fd, bytes.subarray(done))
    done += count
    delay = count > 0 ? 0 : Math.min(LONGEST_PAUSE_MS, delay * 2 || 0.25)
    if (delay > 0) pause(delay)
  }
}

/** A non-blocking pipe takes what fits, or nothing. */
function writeSome(fd: number, data: string | Buffer): number {
  try {
    // No one overload of writeSync takes both types.
    return typeof data === 'string' ? writeSync(fd, data) : writeSync(fd, data)
  } catch (error) {
    if (errorCode(error) === 'EAGAIN') return 0
    throw error
  }
}
