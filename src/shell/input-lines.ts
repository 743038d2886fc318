import { readSync } from 'node:fs'
import { decodeBytes } from '../base/decode-text.ts'
import { causeOf, errorCode, Failure } from '../base/failure.ts'
import { limits } from '../base/limits.ts'
import { pause } from '../base/pause.ts'

export const TOO_LONG = Symbol('a line over the limit')

const NEWLINE = 0x0a
const IDLE_PAUSE_MS = 2

/** The lines of a descriptor. It reads directly, which spares a program that drives the shell Node's streams. */
export function* inputLines(fd: number): Generator<string | typeof TOO_LONG> {
  const chunk = Buffer.allocUnsafe(64 * 1024)
  let parts: Buffer[] = []
  let length = 0
  const keep = (bytes: Buffer): void => {
    length += bytes.length
    if (length <= limits.shellLineBytes) parts.push(Buffer.from(bytes))
  }
  const take = (): string | typeof TOO_LONG => {
    const line = length > limits.shellLineBytes ? TOO_LONG : decodeBytes(Buffer.concat(parts))
    parts = []
    length = 0
    return line
  }

  for (let bytes = read(fd, chunk); bytes.length > 0; bytes = read(fd, chunk)) {
    for (let end = bytes.indexOf(NEWLINE); end >= 0; end = bytes.indexOf(NEWLINE)) {
      keep(bytes.subarray(0, end))
      bytes = bytes.subarray(end + 1)
      yield take()
    }
    keep(bytes)
  }
  if (length > 0) yield take()
}

function read(fd: number, into: Buffer): Buffer {
  for (;;) {
    try {
      return into.subarray(0, readSync(fd, into))
    } catch (error) {
      const code = errorCode(error)
      // A pty whose other end has closed gives EIO where a pipe would end.
      if (code === 'EIO') return into.subarray(0, 0)
      if (code !== 'EAGAIN') throw new Failure(`Cannot read commands: ${causeOf(error)}.`)
      pause(IDLE_PAUSE_MS)
    }
  }
}
