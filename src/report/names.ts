import { memoised } from '../base/memoised.ts'
import { printable } from '../base/printable.ts'
import { suggest } from '../base/suggest.ts'
import type { Catalogue, Field, ReportObject } from './field.ts'

const canonical = (name: string): string => name.replaceAll('_', '').toLowerCase()

/** Ours are in lower case. One pass over them all is much faster than one for each. */
const canonicalNames = (fields: readonly { name: string }[]): string[] =>
  fields
    .map(field => field.name)
    .join()
    .replaceAll('_', '')
    .split(',')

const namesIn = memoised(canonicalNames)

export const isHelp = (name: string): boolean => name === '?' || name.toLowerCase() === 'help'

/** Finds fields as a report on one object names them: in any case, with any underscores, with or without its prefix. */
export class FieldNames<Row, Kind extends string> {
  readonly catalogue: Catalogue<Row, Kind>
  readonly object: ReportObject<Kind>
  /** The canonical name of each field. */
  private readonly names: readonly string[]

  /** @param more Fields of this report alone. */
  constructor(catalogue: Catalogue<Row, Kind>, object: Kind, more: readonly Field<Row, Kind>[] = []) {
    this.catalogue = { ...catalogue, fields: catalogue.fields.concat(more) }
    this.names = namesIn(catalogue.fields).concat(more.map(field => canonical(field.name)))
    const found = catalogue.objects.find(({ id }) => id === object)
    if (!found) throw new Error(`The catalogue has no object "${object}"`)
    this.object = found
  }

  find(name: string): Field<Row, Kind> | undefined {
    const { fields } = this.catalogue
    const short = this.names.indexOf(canonical(name))
    const long = this.names.indexOf(canonical(this.object.prefix + name))
    return fields[short < 0 || (long >= 0 && long < short) ? long : short]
  }

  /** The objects that a name such as `vg_all` stands for. Plain `all` has the report's own prefix. */
  objectsOf(name: string): Kind[] {
    const wanted = canonical(name.toLowerCase() === 'all' ? `${this.object.prefix}all` : name)
    if (!wanted.endsWith('all')) return []
    return this.catalogue.objects.filter(({ prefix }) => canonical(`${prefix}all`) === wanted).map(({ id }) => id)
  }

  /** Programs match "Unrecognised field: NAME". */
  unrecognised(name: string, what = 'field'): string {
    const names = this.catalogue.fields.map(field => field.name)
    const guess = suggest(name.toLowerCase(), names) ?? suggest(this.object.prefix + name.toLowerCase(), names)
    return `Unrecognised ${what}: ${printable(name)} (${guess ? `did you mean ${guess}?` : '"-o help" lists the fields'})`
  }
}
