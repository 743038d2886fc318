import { appended } from '../../base/appended.ts'
import { type NamedText, SyntaxFault } from '../../base/syntax-fault.ts'
import { decodeScalar, decodeWord, listEnd, OPEN_LIST, OPEN_SECTION, scalarEnd } from './lexer.ts'
import { ENTRY_SIZE, KEY_END, KEY_START, NEXT, outline, VALUE_START } from './outline.ts'
import type { Scalar, Value } from './value.ts'

/** A small section is searched faster than it is indexed. */
const INDEX_ABOVE = 256 * ENTRY_SIZE

/** Parses lvm2's text syntax, as lvm.conf, VG metadata and lvmetad's messages use it. Throws a SyntaxFault. */
export function parseText(source: NamedText): Section {
  return new Section(source, outline(source), 0)
}

/** A section as it was written: in order, repeats and all. Values are decoded when asked for. */
export class Section {
  #index: Map<string, number> | undefined

  constructor(
    readonly source: NamedText,
    private readonly outline: Int32Array,
    private readonly entry: number,
  ) {}

  get name(): string {
    return this.entry === 0 ? '' : this.keyOf(this.entry)
  }

  /** The first entry with this name. */
  get(key: string): Value | Section | undefined {
    const entry = this.find(key)
    return entry === undefined ? undefined : this.decode(entry)
  }

  /** An entry's value as it was written, by which equal values can be told without decoding them. */
  written(key: string): string {
    const entry = this.find(key)
    if (entry === undefined || this.isSection(entry)) return ''
    const start = this.offset(entry, VALUE_START)
    const isList = this.source.text.charCodeAt(start) === OPEN_LIST
    return this.source.text.slice(start, isList ? listEnd(this.source, start) : scalarEnd(this.source, start))
  }

  section(key: string): Section | undefined {
    const found = this.get(key)
    return found instanceof Section ? found : undefined
  }

  sections(): Section[] {
    let found: Section[] | undefined
    for (let entry = this.entry + ENTRY_SIZE, end = this.next(this.entry); entry < end; entry = this.next(entry))
      if (this.isSection(entry)) found = appended(found, new Section(this.source, this.outline, entry))
    return found ?? []
  }

  *entries(): Generator<[key: string, value: Value | Section]> {
    for (let entry = this.entry + ENTRY_SIZE, end = this.next(this.entry); entry < end; entry = this.next(entry))
      yield [this.keyOf(entry), this.decode(entry)]
  }

  /** A fault that points at one of this section's entries, or else at the section. */
  fault(reason: string, key?: string): SyntaxFault {
    const entry = (key === undefined ? undefined : this.find(key)) ?? this.entry
    return new SyntaxFault(this.source, this.offset(entry, KEY_START), reason)
  }

  private find(key: string): number | undefined {
    if (this.next(this.entry) - this.entry > INDEX_ABOVE) return this.index().get(key)
    for (let entry = this.entry + ENTRY_SIZE, end = this.next(this.entry); entry < end; entry = this.next(entry)) {
      const start = this.offset(entry, KEY_START)
      const length = this.offset(entry, KEY_END) - start
      if (length === key.length && this.source.text.startsWith(key, start)) return entry
      if (length === key.length + 2 && this.keyOf(entry) === key) return entry
    }
    return undefined
  }

  private index(): Map<string, number> {
    if (this.#index) return this.#index
    this.#index = new Map()
    for (let entry = this.entry + ENTRY_SIZE, end = this.next(this.entry); entry < end; entry = this.next(entry)) {
      const key = this.keyOf(entry)
      if (!this.#index.has(key)) this.#index.set(key, entry)
    }
    return this.#index
  }

  private offset(entry: number, part: number): number {
    return this.outline[entry + part] ?? 0
  }

  private next(entry: number): number {
    return this.offset(entry, NEXT)
  }

  private keyOf(entry: number): string {
    return decodeWord(this.source.text, this.offset(entry, KEY_START), this.offset(entry, KEY_END))
  }

  private isSection(entry: number): boolean {
    return this.source.text.charCodeAt(this.offset(entry, VALUE_START)) === OPEN_SECTION
  }

  private decode(entry: number): Value | Section {
    if (this.isSection(entry)) return new Section(this.source, this.outline, entry)
    const { text } = this.source
    const start = this.offset(entry, VALUE_START)
    if (text.charCodeAt(start) !== OPEN_LIST) return decodeScalar(text, start, scalarEnd(this.source, start))
    const items: Scalar[] = []
    listEnd(this.source, start, items)
    return items
  }
}
