import { limits } from '../../base/limits.ts'
import { type NamedText, SyntaxFault } from '../../base/syntax-fault.ts'
import { CLOSE_SECTION, EQUALS, listEnd, OPEN_LIST, OPEN_SECTION, scalarEnd, skipBlanks, wordEnd } from './lexer.ts'

// An entry is four offsets in one flat array. The entries of a section follow it, up to its NEXT.
export const KEY_START = 0
export const KEY_END = 1
export const VALUE_START = 2
export const NEXT = 3
export const ENTRY_SIZE = 4

/**
 * Checks a text's syntax and notes where each entry lies, without decoding any.
 * A VG of 10,000 LVs has 170,000 entries, and a report reads few of them. Entry 0 stands for the whole text.
 */
export function outline(source: NamedText): Int32Array {
  const { text } = source
  let entries = new Int32Array(ENTRY_SIZE * (16 + (text.length >> 4)))
  let used = ENTRY_SIZE
  const open: number[] = []

  for (let at = skipBlanks(text, 0); at < text.length; at = skipBlanks(text, at)) {
    if (text.charCodeAt(at) === CLOSE_SECTION) {
      const section = open.pop()
      if (section === undefined) throw new SyntaxFault(source, at, 'this "}" closes no section')
      entries[section + NEXT] = used
      at++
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
  return entries
}

function doubled(entries: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(entries.length * 2)
  larger.set(entries)
  return larger
}
