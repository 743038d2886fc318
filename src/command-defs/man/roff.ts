import { wrap } from '../../base/wrap.ts'

/** Which page this is, and which release it belongs to. */
export interface Title {
  readonly name: string
  readonly section: 5 | 8
  readonly summary: string
}

export interface Release {
  readonly version: string
  readonly date: string
}

/** Lines of roff. */
export type Roff = readonly string[]

const SPECIAL = new Map([
  ['\\', '\\e'],
  ['-', '\\-'],
  ["'", '\\(aq'],
  ['`', '\\(ga'],
  ['~', '\\(ti'],
  ['^', '\\(ha'],
])

/** Text that roff prints as it is, so that what is copied from a page works in a shell. */
export function literal(text: string): string {
  return text.replace(/[\\'`~^-]/g, char => SPECIAL.get(char) ?? char).replace(/^\./, '\\&.')
}

export const bold = (text: string): string => `\\fB${literal(text)}\\fR`

export const italic = (text: string): string => `\\fI${literal(text)}\\fR`

/** Running text, in source lines short enough for `mandoc -T lint`. */
export function prose(text: string): Roff {
  return wrap(text, 59).map(literal)
}

export const paragraphs = (texts: readonly string[]): Roff => texts.flatMap(text => ['.PP', ...prose(text)])

/** A term, already in roff, with its explanation indented below. */
export const entry = (term: string, text: string): Roff => ['.TP', term, ...prose(text)]

export const code = (lines: readonly string[]): Roff => ['.RS 4', '.nf', ...lines.map(bold), '.fi', '.RE']

function headed(macro: string, title: string, body: Roff): Roff {
  // A heading begins a paragraph by itself.
  return body.length === 0 ? [] : [`${macro} ${literal(title)}`, ...body.slice(body[0] === '.PP' ? 1 : 0)]
}

export const section = (title: string, body: Roff): Roff => headed('.SH', title, body)

export const subsection = (title: string, body: Roff): Roff => headed('.SS', title, body)

export function seeAlso(pages: readonly (readonly [name: string, section: number])[]): Roff {
  const comma = (index: number): string => (index < pages.length - 1 ? ',' : '')
  return section(
    'SEE ALSO',
    pages.map(([name, number], index) => `.BR ${literal(name)} (${number})${comma(index)}`),
  )
}

export function page({ name, section: number, summary }: Title, release: Release, sections: readonly Roff[]): string {
  const lines = [
    '.\\" Made by scripts/generate-man.ts. Do not edit.',
    `.TH ${name.toUpperCase()} ${number} ${release.date} "lvmlens ${release.version}"`,
    '.nh',
    '.ad l',
    ...section('NAME', [`${literal(name)} \\-`, ...prose(summary.replace(/^./, first => first.toLowerCase()))]),
    ...sections.flat(),
  ]
  return `${lines.join('\n')}\n`
}
