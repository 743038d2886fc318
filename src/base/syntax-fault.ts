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
    const { line, start } = lineAt(source, offset)
    const right = /^[^\r\n]*/.exec(source.text.slice(offset, offset + EXCERPT_REACH))?.[0] ?? ''
    const summary = `${source.name}:${line}:${offset - start + 1}: ${reason}`
    const lead = oneLine(source.text.slice(Math.max(start, offset - EXCERPT_REACH), offset))
    super(`${summary}\n  ${lead}${oneLine(right)}\n  ${' '.repeat(lead.length)}^`, status)
    this.summary = summary
  }
}

// A VG can have a fault in each of 100,000 LVs, so the lines of a text are counted only once.
const lineStarts = new WeakMap<NamedText, readonly number[]>()

function lineAt(source: NamedText, offset: number): { line: number; start: number } {
  const starts = lineStarts.get(source) ?? [0].concat(Array.from(source.text.matchAll(/\n/g), end => end.index + 1))
  lineStarts.set(source, starts)
  let [low, high] = [0, starts.length]
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if ((starts[middle] ?? 0) <= offset) low = middle
    else high = middle
  }
  return { line: low + 1, start: starts[low] ?? 0 }
}

const oneLine = (text: string): string => printable(text.replaceAll('\t', ' '))
