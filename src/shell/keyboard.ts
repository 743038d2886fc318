import { Readable } from 'node:stream'
import type { ReadStream } from 'node:tty'

/** A Tab stays with what follows it, by which the editor knows that it was pasted and completes nothing. */
const KEY = /^\t*(\r\n|.)/su

/**
 * The terminal's input, handed to the editor a key at a time. Given a whole paste, the editor would take every line
 * at once and lose count of wrapped rows; here the rest waits for as long as the editor is paused.
 */
export class Keyboard extends Readable {
  #waiting = ''

  constructor(private readonly terminal: ReadStream) {
    super({ read: () => undefined })
    terminal.setEncoding('utf8').on('end', () => this.push(null))
    terminal.on('data', text => {
      this.#waiting += text
      this.deliver()
    })
    this.on('pause', () => terminal.pause())
    this.on('resume', () => {
      terminal.resume()
      this.deliver()
    })
  }

  setRawMode(isRaw: boolean): void {
    this.terminal.setRawMode(isRaw)
  }

  dropWaiting(): void {
    this.#waiting = ''
  }

  private deliver(): void {
    while (this.#waiting && !this.isPaused()) {
      const key = KEY.exec(this.#waiting)?.[0] ?? this.#waiting
      this.#waiting = this.#waiting.slice(key.length)
      this.emit('data', key)
    }
  }
}
