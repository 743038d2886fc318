import type { Skim } from '../../../config/syntax/outline.ts'

// A plain LV is linear on PVs, or thin and no snapshot; it has no settings of its own; and it is written line for line
// as lvm2 writes it. Nearly every LV of a large VG is one, and V8 runs a pattern as machine code from the start, while
// the parser is still being interpreted. What these patterns do not match is left to the parser.

/** Ends a line. A backup has comments and indents, and a text in a ring has neither. */
const BREAK = String.raw`(?:\t#[^\n={]*)?\n[\n\t]*`
/** Has no blank in it, so it cannot hold what looks like an entry. */
const STRING = String.raw`"[!#-[\]-~]*"`
const LIST = String.raw`\[(?:${STRING}(?:, ${STRING}){0,63})?\]`
const NAME = String.raw`[\w+.-]+`
const UUID = String.raw`[\dA-Za-z!#]{6}(?:-[\dA-Za-z!#]{4}){5}-[\dA-Za-z!#]{6}`
/** A zero in front would make it octal. */
const COUNT = String.raw`(?:0|[1-9]\d{0,8})`
const TIME = String.raw`creation_time = (?:0|[1-9]\d{0,14})${BREAK}`
const HOST = `creation_host = ${STRING}${BREAK}`

const HEAD = [
  String.raw`${NAME} \{\n\t*id = "${UUID}"\n\t*`,
  String.raw`status = ${LIST}\n\t*flags = ${LIST}\n\t*(?:tags = ${LIST}\n\t*)?`,
  `(?:${TIME}${HOST}|${HOST}${TIME})`,
  `(?:lock_args = ${STRING}${BREAK})?`,
  `segment_count = ${COUNT}${BREAK}`,
].join('')

const segment = (...lines: string[]): string =>
  [String.raw`segment\d+ \{`, `start_extent = ${COUNT}`, `extent_count = ${COUNT}`, ...lines, '\\}', ''].join(BREAK)

const LINEAR = segment('type = "striped"', 'stripe_count = 1', 'stripes = \\[', `"${NAME}", ${COUNT}`, '\\]')
const THIN = segment('type = "thin"', `thin_pool = "${NAME}"`, `transaction_id = ${COUNT}`, `device_id = ${COUNT}`)

/** Finds stretches of plain LVs. Each repeat is bounded, and with that the memory for backtracking. */
export const PLAIN_LVS: Skim = {
  depth: 2,
  pattern: new RegExp(String.raw`(?:${HEAD}(?:(?:${LINEAR}){1,64}|${THIN})\}\n[\n\t]*){1,256}`, 'y'),
}

// The patterns below are used only within such stretches, and so can be loose.

/** Skips to the value of the next entry. */
const NEXT = '[^=]*= '
const PLACE = String.raw`(?:"striped"${NEXT}1${NEXT}\[\s*"([^"]*)", (\d+)|"thin"${NEXT}"([^"]*)")`
const LV_START = String.raw`(\S+) \{\s*id = .*\s*(status = .*\s*.*)[^]*?\ssegment_count = (\d+)`
const SECTION_END = String.raw`(?:[^\n]*\n\t*)+?\}[^\n]*\s*`
const PIECE = new RegExp(
  String.raw`(?:${LV_START})?${NEXT}(\d+)${NEXT}(\d+)${NEXT}${PLACE}${SECTION_END}(?:\}\s*)?`,
  'y',
)

/** Where a piece has each value. Named groups would cost one more object for each match. */
export const PIECE_PART = { name: 1, flags: 2, segments: 3, start: 4, count: 5, pv: 6, pvStart: 7, pool: 8 } as const

/** One segment, with all of its LV that comes before it if it is the first, and after it if it is the last. */
export const pieceAt = (text: string, offset: number): RegExpExecArray => certainMatch(PIECE, text, offset)

const SEGMENT = new RegExp(
  String.raw`segment\d+ \{\s*start_extent = (\d+)${NEXT}(\d+)${NEXT}${PLACE}(?:\S*[^=]*transaction_id = (\d+)${NEXT}(\d+))?`,
  'g',
)
export const SEGMENT_PART = { start: 1, extentCount: 2, pv: 3, pvStart: 4, transactionId: 6, deviceId: 7 } as const

/** The first segment from an offset on. */
export const segmentFrom = (text: string, offset: number): RegExpExecArray => certainMatch(SEGMENT, text, offset)

/** Finds an entry of the LV that starts at an offset. */
const finder = (pattern: RegExp) => (text: string, offset: number) => certainMatch(pattern, text, offset)[1]

export const idAt = finder(/id = "(.*)"/g)
export const creationTimeAt = finder(/creation_time = (\d+)/g)
/** The list is valid JSON as well. Where there is none, the search ends at the entry that would follow it. */
export const tagsAt = finder(/tags = (.*)|creation_\w+ = /g)

function certainMatch(pattern: RegExp, text: string, offset: number): RegExpExecArray {
  pattern.lastIndex = offset
  const match = pattern.exec(text)
  if (!match) throw new Error(`a plain LV was expected at offset ${offset}`)
  return match
}
