import { closeSync, constants, openSync, read, readSync } from 'node:fs'
import { causeOf, errorCode, Failure } from '../../base/failure.ts'
import type { BlockSource } from '../block-source.ts'
import { LANE_BYTES, LANE_COUNT, Lanes } from './lanes.ts'

// O_NONBLOCK keeps a drive without a medium, or a FIFO put in a file's place, from hanging the open.
const IMAGE_FLAGS = constants.O_RDONLY | constants.O_NONBLOCK
// Without O_DIRECT the page cache would hide what another host wrote to shared storage.
const DEVICE_FLAGS = IMAGE_FLAGS | constants.O_DIRECT
const ALIGNMENT = 4096

/** How long reads may block before the rest go to threads: at first, and more for each read and byte. */
const PATIENCE_MS = { initial: 10, perRead: 0.3, perByte: 4e-6 }
/** One long wait may be the scheduler's doing, so it takes a few to use up the patience. */
const MOST_COUNTED_MS = 4

export class ReadFailure extends Failure {
  readonly reason: string
  readonly denied: boolean

  constructor(name: string, error: unknown) {
    super(`Cannot read ${name}: ${causeOf(error)}.`)
    this.reason = causeOf(error)
    this.denied = errorCode(error) === 'EACCES' || errorCode(error) === 'EPERM'
  }
}

type Use = (piece: Buffer) => void

interface Target {
  readonly path: string
  readonly flags: number
}

/**
 * The only code that opens devices and images, and only to read.
 *
 * A descriptor lives for one read, so an idle shell holds no device open. Fast devices are read in place,
 * which costs far less than a trip to a thread; once they prove slow, reads run side by side.
 */
export class Disks {
  private patience = PATIENCE_MS.initial

  constructor(private readonly lanes = new Lanes()) {}

  device(path: string, size: number): BlockSource {
    return this.source({ path, flags: DEVICE_FLAGS }, size)
  }

  image(path: string, size: number): BlockSource {
    return this.source({ path, flags: IMAGE_FLAGS }, size)
  }

  private source(target: Target, size: number): BlockSource {
    return {
      size,
      read: (offset, length) => this.read(target, offset, Math.min(length, size - offset)),
      lend: (offset, length, use) => this.lend(target, offset, Math.min(length, size - offset), use),
    }
  }

  private async read(target: Target, offset: number, length: number): Promise<Buffer> {
    const bytes = Buffer.allocUnsafe(Math.max(length, 0))
    let filled = 0
    const isDone = this.lendInPlace(target, offset, length, piece => {
      bytes.set(piece, filled)
      filled += piece.length
    })
    if (isDone) return filled === length ? bytes : bytes.subarray(0, filled)
    const ends = piecesOf(offset + filled, length - filled).map(async ([at, wanted]) => {
      const count = await this.lendFromThread(target, at, wanted, piece => bytes.set(piece, at - offset))
      return count < wanted ? at - offset + count : length
    })
    const end = (await Promise.all(ends)).reduce((a, b) => Math.min(a, b), bytes.length)
    return bytes.subarray(0, end)
  }

  private async lend(target: Target, offset: number, length: number, use: Use): Promise<void> {
    let shown = 0
    const isDone = this.lendInPlace(target, offset, length, piece => {
      use(piece)
      shown += piece.length
    })
    if (isDone) return
    for (const [at, wanted] of piecesOf(offset + shown, length - shown))
      if ((await this.lendFromThread(target, at, wanted, use)) < wanted) return
  }

  /** Shows the bytes to `use`, piece by piece. False if patience ran out before the bytes did. */
  private lendInPlace(target: Target, offset: number, length: number, use: Use): boolean {
    if (length <= 0 || this.patience <= 0) return length <= 0
    let fd: number | undefined
    try {
      fd = openSync(target.path, target.flags)
      const buffer = this.lanes.forReadsInPlace()
      for (let at = offset, end = offset + length; at < end; ) {
        if (this.patience <= 0) return false
        const skip = at % ALIGNMENT
        const wanted = Math.min(skip + end - at, buffer.length)
        const count = this.timedRead(fd, buffer, wholeBlocks(wanted), at - skip)
        use(buffer.subarray(skip, Math.min(count, wanted)))
        if (count < wanted) break
        at += wanted - skip
      }
      return true
    } catch (error) {
      throw new ReadFailure(target.path, error)
    } finally {
      if (fd !== undefined) closeSync(fd)
    }
  }

  private timedRead(fd: number, into: Buffer, length: number, offset: number): number {
    const started = process.uptime()
    try {
      return readSync(fd, into, 0, length, offset)
    } finally {
      const earned = PATIENCE_MS.perRead + length * PATIENCE_MS.perByte
      const overdue = Math.min((process.uptime() - started) * 1000 - earned, MOST_COUNTED_MS)
      this.patience = Math.min(this.patience - overdue, PATIENCE_MS.initial)
    }
  }

  /** Makes one aligned read, which must fit in a lane, and gives the number of bytes that it showed to `use`. */
  private async lendFromThread(target: Target, offset: number, length: number, use: Use): Promise<number> {
    const lane = this.lanes.takeIdle() ?? (await this.lanes.awaitOne())
    let fd: number
    try {
      fd = openSync(target.path, target.flags)
    } catch (error) {
      if (errorCode(error) === 'EMFILE' && this.lanes.retire()) return this.lendFromThread(target, offset, length, use)
      this.lanes.giveBack(lane)
      throw new ReadFailure(target.path, error)
    }
    try {
      const skip = offset % ALIGNMENT
      const count = await readInThread(fd, lane.subarray(0, wholeBlocks(skip + length)), offset - skip)
      const piece = lane.subarray(skip, Math.min(count, skip + length))
      use(piece)
      return piece.length
    } catch (error) {
      throw new ReadFailure(target.path, error)
    } finally {
      closeSync(fd)
      this.lanes.giveBack(lane)
    }
  }
}

const wholeBlocks = (bytes: number): number => Math.ceil(bytes / ALIGNMENT) * ALIGNMENT

/** Divides a read so that each piece, with the start of its first block, fits in a lane. */
function piecesOf(offset: number, length: number): [offset: number, length: number][] {
  const pieces: [number, number][] = []
  for (let at = offset, end = offset + length; at < end; ) {
    const size = Math.min(end - at, LANE_BYTES - (at % ALIGNMENT))
    pieces.push([at, size])
    at += size
  }
  return pieces
}

function readInThread(fd: number, into: Buffer, offset: number): Promise<number> {
  // libuv sizes its pool from this variable when the first job arrives, and its default of 4 is too few.
  const chosen = process.env.UV_THREADPOOL_SIZE !== undefined
  if (!chosen) process.env.UV_THREADPOOL_SIZE = String(LANE_COUNT)
  const count = new Promise<number>((resolve, reject) => {
    read(fd, into, 0, into.length, offset, (error, bytesRead) => (error ? reject(error) : resolve(bytesRead)))
  })
  if (!chosen) delete process.env.UV_THREADPOOL_SIZE
  return count
}
