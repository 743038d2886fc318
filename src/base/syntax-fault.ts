import { Failure } from './failure.ts'
import { printable } from './printable.ts'
import type { Status } from './status.ts'

/** A text, and the name by which a user knows it: a path, `--config`, `selection`. */
export interface NamedText {
  readonly name: string
  readonly text: string
}

const EXCERPT_REACH = 60

/** A fault at a place in a text. Its message names the line and column, and shows them with a caret. */
export class SyntaxFault extends Failure {
  override readonly name = 'SyntaxFault'
  /** The message without its excerpt, for where one line must do. */
  readonly summary: string

  constructor(
    source: NamedText,
    readonly offset: number,
    readonly reason: string,
    status?: Status,
  ) {
    const before = source.text.slice(0, offset).split('\n')
    const left = before.at(-1) ?? ''
    const right = /^[^\r\n]*/.exec(source.text.slice(offset, offset + EXCERPT_REACH))?.[0] ?? ''
    const summary = `${source.name}:${before.length}:${left.length + 1}: ${reason}`
    const lead = oneLine(left.slice(-EXCERPT_REACH))
    super(`${summary}\n  ${lead}${oneLine(right)}\n  ${' '.repeat(lead.length)}^`, status)
    this.summary = summary
  }
}

const oneLine = (text: string): string => printable(text.replaceAll('\t', ' '))
