import type { Catalogue, Field } from './field.ts'
import { operandType, UNDEFINED_WORDS } from './selection/numeric.ts'

type Entry = readonly [term: string, meaning: string]

const OPERANDS: readonly Entry[] = [
  ['number', `A whole number, or for "no value" one of: ${UNDEFINED_WORDS.join(', ')}.`],
  ['size', 'A number and a unit: b, s, k, m, g, t, p or e, in capitals for powers of 1000. MiB if there is none.'],
  ['percent', 'From 0 to 100, with or without %.'],
  ['string', 'Bare, or between \' \' or " ".'],
  ['string list', 'Items joined by && (each) or || (any), in [ ] (and nothing else) or { } (among others).'],
  ['time', '"2024-03-01 14:30 +0100" or a start of it, @SECONDS, or words: "yesterday noon", "2 weeks ago".'],
]

const OPERATORS: readonly Entry[] = [
  ['=  !=', 'Is, is not.'],
  ['<  <=  >=  >', 'For numbers, sizes, percentages and times.'],
  ['before until since after', 'The same four, for times.'],
  ['=~  !~', 'Matches, does not match a regular expression. For strings and lists.'],
  ['&&  ,', 'And.'],
  ['||  #', 'Or.'],
  ['( )  !( )', 'A group, a negated group.'],
]

/** For `-o help`. */
export function fieldHelp<Row>(catalogue: Catalogue<Row>): string {
  return fieldSections(catalogue, field => field.description, true).join('\n\n')
}

/** For `-S help`. */
export function selectionHelp<Row>(catalogue: Catalogue<Row>): string {
  const fields = fieldSections(catalogue, field => `${field.description} [${selectedBy(field)}]`, false)
  return [...fields, section('Selection operands', OPERANDS), section('Selection operators', OPERATORS)].join('\n\n')
}

function fieldSections<Row>(
  catalogue: Catalogue<Row>,
  describe: (field: Field<Row>) => string,
  withAll: boolean,
): string[] {
  const width = Math.max(...catalogue.fields.map(field => field.name.length))
  const inOrderOfFields = [...new Set(catalogue.fields.map(field => field.object))]
  const objects = inOrderOfFields.flatMap(id => catalogue.objects.filter(object => object.id === id))
  return objects.map(({ id, title, prefix }) => {
    const all: Entry[] = withAll && prefix !== '' ? [[`${prefix}all`, 'Every field of this section and its like.']] : []
    const entries = catalogue.fields
      .filter(field => field.object === id)
      .map((field): Entry => [field.name, describe(field)])
    return section(`${title} Fields`, [...all, ...entries], width)
  })
}

function section(
  title: string,
  entries: readonly Entry[],
  width = Math.max(...entries.map(([term]) => term.length)),
): string {
  const lines = entries.map(([term, meaning]) => `  ${term.padEnd(width)} - ${meaning}`)
  return [title, '-'.repeat(title.length), ...lines].join('\n')
}

/** A field's type of operand, and its reserved words. */
function selectedBy<Row>(field: Field<Row>): string {
  if (field.type === 'list') return 'string list'
  const type = field.type === 'string' ? 'string' : operandType(field)
  const words = [
    ...(field.type === 'string' ? (field.synonyms?.flat() ?? []) : []),
    ...(field.type === 'binary' && field.words?.length ? [...field.words, 'yes', 'no'] : []),
    field.absent?.word,
  ].filter(Boolean)
  return words.length === 0 ? type : `${type}; ${words.join(', ')}`
}
