/** A piece of the prototypes file, with its place there. */
export interface Span {
  readonly text: string
  readonly offset: number
}

/** `KEY: body`, with its continuation lines. The line that begins a form has the key ''. */
export interface Line extends Span {
  readonly key: string
  readonly body: Span
}

export type Block = readonly [Line, ...Line[]]

/** Notes a fault and carries on, so that one run finds them all. */
export type Complain = (where: Span, reason: string) => void

const LINE = /^(?:([A-Z_]+): *)?([^\s#].*(?:\n[ \t]+\S.*)*)?/

export function splitBlocks(text: string): Block[] {
  // Comments become blanks, so that offsets hold.
  const plain = text.replace(/^#.*\n?/gm, comment => '\0'.repeat(comment.length))
  return spans({ text: plain, offset: 0 }, /(?:\0*.*[^\s\0].*\n?)+/g).flatMap(block => {
    const [first, ...rest] = spans(block, /[^\s\0].*(?:\n[ \t]+\S.*)*/g).map(toLine)
    return first ? [[first, ...rest] as const] : []
  })
}

function toLine(span: Span): Line {
  const [whole = '', key = '', text = ''] = LINE.exec(span.text) ?? []
  return { ...span, key, body: { text, offset: span.offset + whole.length - text.length } }
}

function spans({ text, offset }: Span, pattern: RegExp): Span[] {
  return Array.from(text.matchAll(pattern), match => ({ text: match[0], offset: offset + match.index }))
}

export const linesOf = (block: Block, key: string): Line[] => block.filter(line => line.key === key)

export const words = (line: Line): Span[] => spans(line.body, /[^\s,]+/g)

export const wordsOf = (block: Block, key: string): Span[] => linesOf(block, key).flatMap(words)

export const prose = (line: Line): string => line.body.text.replace(/\s+/g, ' ').trim()

/** The text of a line that the block must have exactly once. */
export function soleText(block: Block, key: string, complain: Complain): string {
  const [line, again] = linesOf(block, key)
  if (!line?.body.text) complain(line ?? block[0], `${key}: is missing`)
  if (again) complain(again, `${key}: is given twice`)
  return line ? prose(line) : ''
}

export function checkKeys(block: Block, allowed: readonly string[], complain: Complain): void {
  for (const line of block.slice(1)) {
    if (!allowed.includes(line.key)) complain(line, `expected one of ${allowed.map(key => `${key}:`).join(' ')}`)
  }
}

export function flagsOf<Flag extends string>(block: Block, known: readonly Flag[], complain: Complain): Flag[] {
  return wordsOf(block, 'FLAGS').flatMap(word => {
    const flags = known.filter(flag => flag === word.text)
    if (flags.length === 0) complain(word, `unknown flag ${word.text}`)
    return flags
  })
}
