import { appended } from '../../base/appended.ts'
import { limits } from '../../base/limits.ts'
import { type NamedText, SyntaxFault } from '../../base/syntax-fault.ts'
import { CLOSE_SECTION, EQUALS, listEnd, OPEN_LIST, OPEN_SECTION, scalarEnd, skipBlanks, wordEnd } from './lexer.ts'

// An entry is four offsets in one flat array. The entries of a section follow it, up to its NEXT.
export const KEY_START = 0
export const KEY_END = 1
export const VALUE_START = 2
export const NEXT = 3
export const ENTRY_SIZE = 4

/** A part of a text, by its offsets. */
export interface Stretch {
  readonly start: number
  readonly end: number
}

export interface Outline {
  readonly entries: Int32Array
  /** The stretches that were skimmed, by the entry of the section that holds them. They have no entries here. */
  readonly skimmed: ReadonlyMap<number, readonly Stretch[]> | undefined
}

/** Lets a pattern vouch for the syntax of whole entries, which is much faster than going through them. */
export interface Skim {
  /** It is tried within the sections that lie this deep. Those at the top have depth 1. */
  readonly depth: number
  /** Sticky. It must match nothing but entries that are well formed, and the blanks after them. */
  readonly pattern: RegExp
}

/**
 * Checks a text's syntax and notes where each entry lies, without decoding any.
 * A VG of 10,000 LVs has 170,000 entries, and a report reads few of them. Entry 0 stands for the whole text.
 */
export const outlineText = (source: NamedText, skim?: Skim): Outline => outline(source, 0, 'text', skim)

/** Outlines the section whose name starts at an offset. It becomes the entry after 0. */
export const outlineSection = (source: NamedText, start: number): Outline => outline(source, start, 'section')

function outline(source: NamedText, start: number, reach: 'text' | 'section', skim?: Skim): Outline {
  const { text } = source
  let entries = new Int32Array(ENTRY_SIZE * (32 + (reach === 'text' ? text.length >> 10 : 0)))
  let skimmed: Map<number, Stretch[]> | undefined
  let used = ENTRY_SIZE
  const open: number[] = []

  for (let at = skipBlanks(text, start); at < text.length; at = skipBlanks(text, at)) {
    if (text.charCodeAt(at) === CLOSE_SECTION) {
      const section = open.pop()
      if (section === undefined) throw new SyntaxFault(source, at, 'this "}" closes no section')
      entries[section + NEXT] = used
      if (reach === 'section' && open.length === 0) break
      at++
      continue
    }
    const end = open.length === skim?.depth ? matchEnd(skim.pattern, text, at) : at
    if (end > at) {
      const section = open.at(-1) ?? 0
      skimmed ??= new Map()
      skimmed.set(section, appended(skimmed.get(section), { start: at, end }))
      at = end
      continue
    }
    if (used === entries.length) entries = doubled(entries)
    const entry = used
    used += ENTRY_SIZE
    const keyEnd = wordEnd(source, at)
    if (keyEnd === at) throw new SyntaxFault(source, at, 'expected the name of a setting or section')
    entries[entry + KEY_START] = at
    entries[entry + KEY_END] = keyEnd
    entries[entry + NEXT] = used

    at = skipBlanks(text, keyEnd)
    const mark = text.charCodeAt(at)
    if (mark === EQUALS) {
      at = skipBlanks(text, at + 1)
      entries[entry + VALUE_START] = at
      at = text.charCodeAt(at) === OPEN_LIST ? listEnd(source, at) : scalarEnd(source, at)
    } else if (mark === OPEN_SECTION) {
      if (open.push(entry) > limits.textNesting)
        throw new SyntaxFault(source, at, `sections nest more than ${limits.textNesting} deep`)
      entries[entry + VALUE_START] = at++
    } else throw new SyntaxFault(source, keyEnd, 'expected "=" or "{" after this name')
  }

  const unclosed = open.pop()
  if (unclosed !== undefined)
    throw new SyntaxFault(source, entries[unclosed + VALUE_START] ?? 0, 'this section has no closing "}"')
  entries[NEXT] = used
  return { entries, skimmed }
}

function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start
  return pattern.test(text) ? pattern.lastIndex : start
}

function doubled(entries: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(entries.length * 2)
  larger.set(entries)
  return larger
}
