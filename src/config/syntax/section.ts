import { appended } from '../../base/appended.ts'
import { type NamedText, SyntaxFault } from '../../base/syntax-fault.ts'
import { decodeScalar, decodeWord, isQuote, listEnd, OPEN_LIST, OPEN_SECTION, scalarEnd, wordEnd } from './lexer.ts'
import {
  ENTRY_SIZE,
  KEY_END,
  KEY_START,
  NEXT,
  type Outline,
  outlineSection,
  outlineText,
  type Skim,
  type Stretch,
  VALUE_START,
} from './outline.ts'
import type { Scalar, Value } from './value.ts'

/** A small section is searched faster than it is indexed. */
const INDEX_ABOVE = 256 * ENTRY_SIZE

/** Parses lvm2's text syntax, as lvm.conf, VG metadata and lvmetad's messages use it. Throws a SyntaxFault. */
export function parseText(source: NamedText, skim?: Skim): Section {
  return new Section(source, 0, outlineText(source, skim), 0)
}

/** A section as it was written: in order, repeats and all. Values are decoded when asked for. */
export class Section {
  private byKey: Map<string, number> | undefined = undefined

  /**
   * @param start The offset of its name.
   * @param outline Without it the section is outlined on first use, so its syntax must be known to be right.
   */
  constructor(
    readonly source: NamedText,
    readonly start: number,
    private outline?: Outline,
    private readonly entry = ENTRY_SIZE,
  ) {}

  get name(): string {
    return this.entry === 0 ? '' : decodeWord(this.source.text, this.start, wordEnd(this.source, this.start))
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
      if (this.isSection(entry)) found = appended(found, this.sectionAt(entry))
    return found ?? []
  }

  /** As `sections`, but any that were skimmed stay so, and stand as the stretches that they fill. */
  sectionsOrStretches(): (Section | Stretch)[] {
    return this.sections()
  }

  *entries(): Generator<[key: string, value: Value | Section]> {
    for (let entry = this.entry + ENTRY_SIZE, end = this.next(this.entry); entry < end; entry = this.next(entry))
      yield [this.keyOf(entry), this.decode(entry)]
  }

  /** A fault that points at one of this section's entries, or else at the section. */
  fault(reason: string, key?: string): SyntaxFault {
    const entry = key === undefined ? undefined : this.find(key)
    return new SyntaxFault(this.source, entry === undefined ? this.start : this.offset(entry, KEY_START), reason)
  }

  private outlined(): Outline {
    this.outline ??= outlineSection(this.source, this.start)
    return this.outline
  }

  private find(key: string): number | undefined {
    const outline = this.outlined().entries
    const end = outline[this.entry + NEXT] ?? 0
    if (end - this.entry > INDEX_ABOVE) return this.index().get(key)
    const { text } = this.source
    for (let entry = this.entry + ENTRY_SIZE; entry < end; entry = outline[entry + NEXT] ?? end) {
      const start = outline[entry + KEY_START] ?? 0
      const length = (outline[entry + KEY_END] ?? 0) - start
      if (length === key.length && text.startsWith(key, start)) return entry
      if (length === key.length + 2 && isQuote(text.charCodeAt(start)) && this.keyOf(entry) === key) return entry
    }
    return undefined
  }

  private index(): Map<string, number> {
    if (this.byKey) return this.byKey
    this.byKey = new Map()
    for (let entry = this.entry + ENTRY_SIZE, end = this.next(this.entry); entry < end; entry = this.next(entry)) {
      const key = this.keyOf(entry)
      if (!this.byKey.has(key)) this.byKey.set(key, entry)
    }
    return this.byKey
  }

  private offset(entry: number, part: number): number {
    return (this.outline ?? this.outlined()).entries[entry + part] ?? 0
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

  private sectionAt(entry: number): Section {
    const section = new Section(this.source, this.offset(entry, KEY_START), this.outline, entry)
    const stretches = this.outline?.skimmed?.get(entry)
    return stretches ? new SkimmedSection(section, stretches) : section
  }

  private decode(entry: number): Value | Section {
    const { text } = this.source
    const start = this.offset(entry, VALUE_START)
    const mark = text.charCodeAt(start)
    if (mark === OPEN_SECTION) return this.sectionAt(entry)
    if (mark !== OPEN_LIST) return decodeScalar(text, start, scalarEnd(this.source, start))
    const items: Scalar[] = []
    listEnd(this.source, start, items)
    return items
  }
}

/** Has gaps in its text's outline, and so gets a full one of its own for any use but `sectionsOrStretches`. */
class SkimmedSection extends Section {
  constructor(
    private readonly withGaps: Section,
    private readonly gaps: readonly Stretch[],
  ) {
    super(withGaps.source, withGaps.start)
  }

  override sectionsOrStretches(): (Section | Stretch)[] {
    return [...this.withGaps.sections(), ...this.gaps].sort((a, b) => a.start - b.start)
  }
}
