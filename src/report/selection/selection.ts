import { Failure } from '../../base/failure.ts'
import { limits } from '../../base/limits.ts'
import type { Catalogue } from '../field.ts'
import { selectionHelp } from '../help.ts'
import { FieldNames, isHelp } from '../names.ts'
import type { Zone } from '../time/zone.ts'
import { SelectionParser } from './parser.ts'

export interface Selection<Row, Kind extends string> {
  /** The objects whose fields it reads. */
  readonly objects: ReadonlySet<Kind>
  readonly matches: (row: Row) => boolean
  /** For `-S help`, which matches nothing: the text to show. */
  readonly help?: string
}

interface SelectionScope<Row, Kind extends string> {
  readonly catalogue: Catalogue<Row, Kind>
  /** What is being selected. Its fields may be named without their prefix. */
  readonly object: Kind
  readonly zone: Zone
  /** Seconds since 1970, for `yesterday` and the like. By default, the present. */
  readonly now?: number
}

/** Compiles the argument of `-S`. A fault in it is thrown as a SyntaxFault. */
export function compileSelection<Row, Kind extends string>(
  text: string,
  { catalogue, object, zone, now = Math.floor(Date.now() / 1000) }: SelectionScope<Row, Kind>,
): Selection<Row, Kind> {
  if (text === '' || text.toLowerCase() === 'all') return { objects: new Set(), matches: () => true }
  if (isHelp(text)) return { objects: new Set(), matches: () => false, help: selectionHelp(catalogue) }
  if (text.length > limits.selectionLength)
    throw new Failure(`A selection may have ${limits.selectionLength} characters at most.`)
  const parser = new SelectionParser(text, new FieldNames(catalogue, object), { zone, now })
  return { matches: parser.parse(), objects: parser.objects }
}
