import { Failure } from '../base/failure.ts'
import { Status } from '../base/status.ts'
import type { LogFile } from './log-file.ts'
import type { Output } from './output.ts'
import type { Stream, Streams } from './streams.ts'
import { DEFAULT_VOICE, Level, printableLines, type Voice } from './voice.ts'

type MessageType = 'print' | 'warn' | 'error'

/** Messages on their streams. By itself it serves until the settings are known, as for usage errors and help. */
export class Messages implements Output {
  /** Takes messages in place of the streams. */
  protected divert: ((type: MessageType, message: string) => void) | undefined
  /** A stream that holds a document for programs. What else would go there goes to stderr. */
  protected reserved: Stream | undefined
  protected file: LogFile | undefined

  constructor(
    protected readonly streams: Streams,
    protected readonly voice: Voice = DEFAULT_VOICE,
  ) {}

  print(line: string): void {
    this.say('print', line)
  }

  notice(line: string): void {
    if (this.voice.silent) this.verbose(line)
    else this.print(line)
  }

  verbose(message: string): void {
    this.copyToFile(Level.verbose, message)
    if (this.voice.verbose) this.put(this.streams.err, this.voice.indent + message)
  }

  /** Text on stderr that is neither warning nor error: the list of fields. */
  inform(text: string): void {
    for (const line of text.split('\n')) this.say('warn', line)
  }

  warn(message: string): void {
    this.say('warn', `WARNING: ${message}`)
  }

  /** For what lvm2 says before its command log begins, and scripts therefore do not expect there. */
  warnOutsideLog(message: string): void {
    this.copyToFile(Level.warning, `WARNING: ${message}`)
    this.put(this.streams.err, `WARNING: ${message}`)
  }

  error(message: string): void {
    this.say('error', message)
  }

  write(text: string | Buffer): void {
    this.unreserved(this.streams.stdout).write(text)
  }

  /** Flushes. Gives the status to exit with, which lost output makes a failure. */
  close(status: Status): Status {
    this.file?.close()
    try {
      this.streams.flush()
      return status
    } catch (error) {
      if (!(error instanceof Failure)) throw error
      this.put(this.streams.err, error.message)
      return status === Status.ok ? error.status : status
    }
  }

  private say(type: MessageType, message: string): void {
    this.copyToFile(type === 'error' ? Level.error : Level.warning, message)
    if (this.divert) this.divert(type, message)
    else if (type === 'print') this.put(this.unreserved(this.streams.out), message)
    else for (const line of message.split('\n')) this.put(this.streams.err, line)
  }

  private put(stream: Stream, message: string): void {
    if (!this.voice.mute) stream.write(`${this.voice.prefix}${printableLines(message)}\n`)
  }

  private copyToFile(level: number, message: string): void {
    if (level <= this.voice.fileLevel) this.file?.add(printableLines(message))
  }

  private unreserved(stream: Stream): Stream {
    return stream === this.reserved ? this.streams.err : stream
  }
}
