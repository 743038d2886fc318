import { closeSync, constants, fstatSync, ftruncateSync, openSync, writeSync } from 'node:fs'
import { causeOf, Failure } from '../base/failure.ts'

const { O_WRONLY, O_CREAT, O_APPEND, O_NONBLOCK } = constants

/** log/file: a copy of a command's messages, each with the time and the process. */
export class LogFile {
  private fd: number | undefined

  /** Throws a Failure if the file cannot be opened. */
  constructor(
    path: string,
    overwrite: boolean,
    private readonly command: string,
  ) {
    try {
      this.fd = openSync(path, O_WRONLY | O_CREAT | O_APPEND | O_NONBLOCK)
      const stats = fstatSync(this.fd)
      if (stats.isBlockDevice()) throw new Error('it is a block device')
      if (overwrite && stats.isFile()) ftruncateSync(this.fd)
    } catch (error) {
      this.close()
      throw new Failure(`Cannot open log/file ${path}: ${causeOf(error)}.`)
    }
  }

  add(line: string): void {
    if (this.fd === undefined) return
    try {
      writeSync(this.fd, `${new Date().toISOString()} ${this.command}[${process.pid}] ${line}\n`)
    } catch {
      this.close() // A full log must not cost the answer.
    }
  }

  close(): void {
    if (this.fd !== undefined) closeSync(this.fd)
    this.fd = undefined
  }
}
