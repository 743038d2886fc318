import { Failure } from './failure.ts'
import { limits } from './limits.ts'
import { printable } from './printable.ts'

export type Matcher = (text: string) => boolean

// lvm2 matches bytes, with a mark before and after them. `^` and `$` are those marks, so `.` and `[^x]` match them too.
const START = '\x02'
const END = '\x03'
const ANY = '[^\\n\\r]'
const TOKEN = /\[\^?(?:\\.|[^\]\\])*\]|\\.|[*+?]+|./gs
const CLASS_ITEM = /(\\.|.)(?:-(.))?/gs
const ESCAPES = new Map(Object.entries({ '\\n': '\n', '\\r': '\r', '\\t': '\t' }))
const SPECIALS = new Map(Object.entries({ '.': ANY, '^': START, $: END, '(': '(?:', ')': ')', '|': '|' }))

/**
 * Compiles lvm2's dialect: `. [] [^] * + ? | () ^ $` and backslash. Braces are plain characters, and there are no named
 * classes. The matcher looks anywhere in its text, in time linear in the text. A faulty pattern is a Failure.
 */
export function compileRegex(pattern: string): Matcher {
  const tokens = toBytes(pattern).match(TOKEN) ?? []
  const fault = findFault(tokens)
  if (fault) throw new Failure(`Bad regular expression "${printable(pattern)}": ${fault}.`)
  const needed = withoutOuterWildcards(tokens)
  const source = needed.map(translate).join('')
  // With no repeat and one group at most there is little to backtrack over, and the built-in engine costs nothing to load.
  const isSimple = !needed.some(isRepeat) && needed.indexOf('(') === needed.lastIndexOf('(')
  const test = isSimple ? builtIn(source) : linear(source)
  return text => test(START + toBytes(text) + END)
}

function builtIn(source: string): Matcher {
  const regex = new RegExp(source)
  return text => regex.test(text)
}

function linear(source: string): Matcher {
  const { RE2JS }: typeof import('re2js') = require('re2js')
  const regex = RE2JS.compile(source)
  return text => regex.test(text)
}

const toBytes = (text: string): string => (/[^ -~]/.test(text) ? Buffer.from(text).toString('latin1') : text)

const isRepeat = (token: string): boolean => /^[*+?]/.test(token)

function findFault(tokens: readonly string[]): string | undefined {
  let depth = 0
  let hasOperand = false
  for (const token of tokens) {
    if (token === '[') return 'a "[" is never closed'
    if (token === '\\') return 'it ends in a backslash'
    if (!hasOperand && (token === '|' || token === ')' || isRepeat(token))) return `nothing comes before "${token}"`
    if (token === '(' && ++depth > limits.selectionNesting) return 'its groups nest too deeply'
    if (token === ')' && --depth < 0) return 'a ")" has no "("'
    hasOperand = token !== '(' && token !== '|'
  }
  if (depth > 0) return 'a "(" is never closed'
  return hasOperand ? undefined : 'it or its last branch is empty'
}

function withoutOuterWildcards(tokens: readonly string[]): readonly string[] {
  const isWildcard = (at: number): boolean => tokens.at(at) === '.' && tokens.at(at + 1) === '*'
  return tokens.slice(isWildcard(0) ? 2 : 0, isWildcard(-2) ? -2 : undefined)
}

function translate(token: string): string {
  // A run of repeats applies each to the last, so `+?` is `*` and not a lazy `+`.
  if (isRepeat(token)) return /^(?:\++|\?+)$/.test(token) ? token.charAt(0) : '*'
  if (token.startsWith('[')) return translateClass(token)
  return SPECIALS.get(token) ?? literal(unescaped(token))
}

function translateClass(token: string): string {
  const negated = token.startsWith('[^')
  const items = [...token.slice(negated ? 2 : 1, -1).matchAll(CLASS_ITEM)]
  if (items.length === 0) return negated ? '[\\s\\S]' : '[^\\s\\S]'
  const ranges = items.map(([, from = '', to]) =>
    [unescaped(from), to ?? unescaped(from)].sort().map(literal).join('-'),
  )
  return `[${negated ? '^' : ''}${ranges.join('')}]`
}

const unescaped = (token: string): string => ESCAPES.get(token) ?? token.slice(-1)

const literal = (byte: string): string => `\\x${byte.charCodeAt(0).toString(16).padStart(2, '0')}`
