import { NONE } from '../../../base/none.ts'
import { once } from '../../../base/once.ts'
import type { Skim } from '../../../config/syntax/outline.ts'

// A plain LV is linear on PVs, or thin and no snapshot; it has no settings of its own; and it is written line for line
// as lvm2 writes it. Nearly every LV of a large VG is one, and V8 runs a pattern as machine code from the start, while
// the parser is still being interpreted. What these patterns do not match is left to the parser.

/** A backup has indents, and a text in a ring has none. */
const BREAK = String.raw`\n[\n\t]*`
/** With the comment that a backup may have. Without "=" or "{", that cannot hold what looks like an entry. */
const NOTED_BREAK = String.raw`(?:\t#[^\n={]*)?${BREAK}`
/** Has no blank in it, so it cannot hold what looks like an entry. */
const STRING = String.raw`"[!#-[\]-~]*"`
const LIST = String.raw`\[(?:${STRING}(?:, ${STRING}){0,63})?\]`
const NAME = String.raw`[\w+.-]+`
const UUID = String.raw`[\dA-Za-z!#]{6}(?:-[\dA-Za-z!#]{4}){5}-[\dA-Za-z!#]{6}`
/** A zero in front would make it octal. */
const COUNT = String.raw`(?:0|[1-9]\d{0,8})`
const TIME = String.raw`creation_time = (?:0|[1-9]\d{0,14})${NOTED_BREAK}`
const HOST = `creation_host = ${STRING}${NOTED_BREAK}`
const END = String.raw`\}${BREAK}`

const HEAD = [
  String.raw`(${NAME}) \{${BREAK}`,
  `id = "${UUID}"${BREAK}`,
  `(status = ${LIST}${BREAK}flags = ${LIST})${BREAK}`,
  `(?:tags = ${LIST}${BREAK})?`,
  `(?:${TIME}${HOST}|${HOST}${TIME})`,
  `(?:lock_args = ${STRING}${BREAK})?`,
  `segment_count = (${COUNT})${BREAK}`,
].join('')

const EXTENTS = String.raw`segment\d+ \{${BREAK}start_extent = (${COUNT})${BREAK}extent_count = (${COUNT})${NOTED_BREAK}`
const LINEAR = [
  `type = "striped"${BREAK}`,
  `stripe_count = 1${NOTED_BREAK}`,
  String.raw`stripes = \[${BREAK}"(pv\d+)", (${COUNT})${BREAK}\]${BREAK}`,
].join('')
const THIN = [
  `type = "thin"${BREAK}`,
  `thin_pool = "(${NAME})"${BREAK}`,
  `transaction_id = (${COUNT})${BREAK}`,
  `device_id = (${COUNT})${BREAK}`,
].join('')
const SEGMENT = `${EXTENTS}(?:${LINEAR}|${THIN})${END}`
const LV = `${HEAD}(?:(?:${EXTENTS}${LINEAR}${END}){1,64}|${EXTENTS}${THIN}${END})${END}`

const withoutCaptures = (pattern: string): string => pattern.replace(/\((?!\?)/g, '(?:')

/** Finds stretches of plain LVs. Each repeat is bounded, and with that the memory for backtracking. */
export const plainLvs = once((): Skim => ({ depth: 2, pattern: new RegExp(`(?:${withoutCaptures(LV)}){1,256}`, 'y') }))

// What follows may be used only within such stretches.

/** Where a piece has each value. Named groups would cost one more object for each match. */
export const PART = {
  name: 1,
  flags: 2,
  segments: 3,
  start: 4,
  count: 5,
  pv: 6,
  pvStart: 7,
  pool: 8,
  transactionId: 9,
  deviceId: 10,
} as const

const piece = once(() => new RegExp(`(?:${HEAD})?${SEGMENT}(?:${END})?`, 'y'))

/** One segment, with all of its LV that comes before it if it is the first, and after it if it is the last. */
export const pieceAt = (text: string, offset: number): RegExpExecArray => certainMatch(piece(), text, offset)

const SEGMENT_NAME = /segment\d+ \{\s*start_extent/g

/** Where the segment of the piece at an offset starts. */
export const segmentStart = (text: string, offset: number): number => certainMatch(SEGMENT_NAME, text, offset).index

// Each of these finds an entry of the LV that starts at an offset.

export const idAt = (text: string, offset: number): string => after('id = "', text, offset, '"')

export const creationTimeAt = (text: string, offset: number): number =>
  Number.parseInt(after('creation_time = ', text, offset, '\n'), 10)

/** Where there is no list, the search ends at the entry that would follow it. */
const TAGS = /tags = (.*)|creation_\w+ = /g

export const tagsAt = (text: string, offset: number): readonly string[] => wordsIn(certainMatch(TAGS, text, offset)[1])

function after(key: string, text: string, offset: number, end: string): string {
  const start = text.indexOf(key, offset) + key.length
  return text.slice(start, text.indexOf(end, start))
}

/** As `flagWords` gives them, from the first piece of an LV. */
export const flagWordsIn = (head: RegExpExecArray): string[] => head[PART.flags]?.split('\n').flatMap(wordsIn) ?? []

/** The strings of the list in a line, each once. */
function wordsIn(line: string | undefined): readonly string[] {
  const start = line?.indexOf('"') ?? -1
  if (line === undefined || start < 0) return NONE
  const words = line.slice(start + 1, -'"]'.length).split('", "')
  return words.length > 1 ? [...new Set(words)] : words
}

function certainMatch(pattern: RegExp, text: string, offset: number): RegExpExecArray {
  pattern.lastIndex = offset
  const match = pattern.exec(text)
  if (!match) throw new Error(`a plain LV was expected at offset ${offset}`)
  return match
}
