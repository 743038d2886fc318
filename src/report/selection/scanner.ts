import { SyntaxFault } from '../../base/syntax-fault.ts'

export const AND = /&&|,/y
export const OR = /\|\||#/y

const SPACE = /[ \t-\r]*/y
const WORD_END = /[ ,#)]|&&|\|\||$/g
const QUOTES = new Map(Object.entries({ '"': '"', "'": "'" }))

/** A place in a selection's text. Patterns given to it must be sticky. */
export class Scanner {
  at = 0

  constructor(private readonly text: string) {}

  /** Skips white space, and gives the place reached. */
  skipSpace(): number {
    this.adjacent(SPACE)
    return this.at
  }

  get atEnd(): boolean {
    return this.skipSpace() === this.text.length
  }

  take(pattern: RegExp): string | undefined {
    this.skipSpace()
    return this.adjacent(pattern)
  }

  /** As `take`, but only with no space before it. */
  adjacent(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at
    const found = pattern.exec(this.text)?.[0]
    this.at += found?.length ?? 0
    return found
  }

  /** Text between a pair of marks, or else up to the next `end` (a global pattern). There are no escapes. */
  word(end = WORD_END, marks = QUOTES): string {
    const start = this.skipSpace()
    const closing = marks.get(this.text.charAt(start))
    if (closing === undefined) {
      end.lastIndex = start
      this.at = end.exec(this.text)?.index ?? this.text.length
      return this.text.slice(start, this.at).trimEnd()
    }
    const stop = this.text.indexOf(closing, start + 1)
    if (stop < 0) this.fail(`this ${this.text.charAt(start)} is never closed`)
    this.at = stop + 1
    return this.text.slice(start + 1, stop)
  }

  fail(reason: string, at = this.at): never {
    throw new SyntaxFault({ name: 'selection', text: this.text }, at, reason)
  }
}
