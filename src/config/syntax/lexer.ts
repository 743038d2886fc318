import { type NamedText, SyntaxFault } from '../../base/syntax-fault.ts'
import { Decimal, type Scalar } from './value.ts'

const QUOTE = 0x22
const APOSTROPHE = 0x27
const COMMA = 0x2c
export const EQUALS = 0x3d
export const OPEN_LIST = 0x5b
const CLOSE_LIST = 0x5d
export const OPEN_SECTION = 0x7b
export const CLOSE_SECTION = 0x7d
const NEWLINE = 0x0a
const SPACE = 0x20
const ZERO = 0x30
const NINE = 0x39
const HASH = 0x23
const DOT = 0x2e
const BACKSLASH = 0x5c
const NO_BREAK_SPACE = 0xa0
/** Stands for any number that is larger. Nothing accepts it, and a million digits cost no more than twenty. */
const TOO_LARGE = 2 ** 64

export const isQuote = (code: number): boolean => code === QUOTE || code === APOSTROPHE
const isDigit = (code: number): boolean => code >= ZERO && code <= NINE
const startsNumber = (code: number): boolean => isDigit(code) || code === 0x2d || code === 0x2b || code === DOT
// Mail and web pages turn indents into no-break spaces.
const isBlank = (code: number): boolean => code === SPACE || (code >= 9 && code <= 13) || code === NO_BREAK_SPACE
const endsWord = (code: number): boolean =>
  code === 0 || isBlank(code) || code === EQUALS || code === HASH || code === OPEN_SECTION || code === CLOSE_SECTION

// The loops below run for every character of megabytes of text, so they settle the usual cases without a call.

/** The offset of the next token, past blanks and comments. */
export function skipBlanks(text: string, from: number): number {
  for (let at = from; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (code > HASH && code < NO_BREAK_SPACE) return at
    if (code === HASH) {
      at = text.indexOf('\n', at)
      if (at < 0) break
    } else if (code !== SPACE && code !== NEWLINE && !isBlank(code)) return at
  }
  return text.length
}

/** The end of the name or string that starts at an offset; the same offset if none starts there. */
export function wordEnd(source: NamedText, start: number): number {
  const { text } = source
  const first = text.charCodeAt(start)
  if (first === QUOTE || first === APOSTROPHE) return quotedEnd(source, start)
  if (first === OPEN_LIST || first === CLOSE_LIST || first === COMMA) return start
  let at = start
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if ((code <= EQUALS || code >= OPEN_SECTION) && (code === SPACE || endsWord(code))) break
  }
  return at
}

function quotedEnd(source: NamedText, start: number): number {
  const { text } = source
  const quote = text.charCodeAt(start)
  const nearest = text.indexOf(quote === QUOTE ? '"' : "'", start + 1)
  if (nearest >= 0 && text.charCodeAt(nearest - 1) !== BACKSLASH) return nearest + 1
  for (let at = start + 1; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (code === quote) return at + 1
    if (code === BACKSLASH && quote === QUOTE) at++
  }
  throw new SyntaxFault(source, start, 'this string has no closing quote')
}

export function scalarEnd(source: NamedText, start: number): number {
  const { text } = source
  const first = text.charCodeAt(start)
  if (first === QUOTE) return quotedEnd(source, start)
  if (startsNumber(first)) return numberEnd(text, start)
  const end = wordEnd(source, start)
  if (end === start) throw new SyntaxFault(source, start, 'expected a value')
  return end
}

function numberEnd(text: string, start: number): number {
  let pointSeen = text.charCodeAt(start) === DOT
  let at = start + 1
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (code === DOT && !pointSeen) pointSeen = true
    else if (code < ZERO || code > NINE) break
  }
  return at
}

/** The end of the list that opens at an offset. Its items are decoded only if there is somewhere to put them. */
export function listEnd(source: NamedText, start: number, items?: Scalar[]): number {
  const { text } = source
  let at = skipBlanks(text, start + 1)
  while (text.charCodeAt(at) !== CLOSE_LIST) {
    if (at === text.length) throw new SyntaxFault(source, start, 'this list has no closing "]"')
    const end = scalarEnd(source, at)
    items?.push(decodeScalar(text, at, end))
    at = skipBlanks(text, end)
    const next = text.charCodeAt(at)
    if (next === COMMA) at = skipBlanks(text, at + 1)
    else if (next !== CLOSE_LIST && next !== QUOTE && next !== APOSTROPHE && at < text.length)
      throw new SyntaxFault(source, at, 'expected "," or "]"')
  }
  return at + 1
}

export function decodeWord(text: string, start: number, end: number): string {
  const first = text.charCodeAt(start)
  if (first !== QUOTE && first !== APOSTROPHE) return text.slice(start, end)
  const inner = text.slice(start + 1, end - 1)
  return first === QUOTE && inner.includes('\\') ? inner.replace(/\\(["\\])/g, '$1') : inner
}

export function decodeScalar(text: string, start: number, end: number): Scalar {
  const first = text.charCodeAt(start)
  if (first === QUOTE || !startsNumber(first)) return decodeWord(text, start, end)
  return smallCount(text, start, end) ?? decodeNumber(text, start, end)
}

/** Most numbers are a few decimal digits, which need no string made of them. */
function smallCount(text: string, start: number, end: number): number | undefined {
  if (end - start > 9 || (end - start > 1 && text.charCodeAt(start) === ZERO)) return undefined
  let value = 0
  for (let at = start; at < end; at++) {
    const digit = text.charCodeAt(at) - ZERO
    if (digit < 0) return undefined
    value = value * 10 + digit
  }
  return value
}

function decodeNumber(text: string, start: number, end: number): Scalar {
  const digits = text.slice(start, end)
  if (digits.includes('.')) return new Decimal(Math.max(-TOO_LARGE, Math.min(Number(digits) || 0, TOO_LARGE)))
  const magnitude = isDigit(digits.charCodeAt(0)) ? decodeUnsigned(digits) : decodeUnsigned(digits.slice(1))
  return digits.startsWith('-') && magnitude !== 0 ? -magnitude : magnitude
}

function decodeUnsigned(digits: string): number | bigint {
  const isOctal = digits.length > 1 && digits.startsWith('0') // As in C: umask = 077.
  const value = isOctal ? Number.parseInt(digits, 8) : Number(digits)
  if (Number.isSafeInteger(value)) return value
  if (value > TOO_LARGE) return BigInt(TOO_LARGE)
  return BigInt(isOctal ? `0o${digits.replace(/[89].*/, '')}` : digits)
}
