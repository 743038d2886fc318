import { printable } from '../base/printable.ts'
import { suggest } from '../base/suggest.ts'
import type { Catalogue, Field, ReportObject } from './field.ts'

const canonical = (name: string): string => name.replaceAll('_', '').toLowerCase()

export const isHelp = (name: string): boolean => name === '?' || name.toLowerCase() === 'help'

/** Finds fields as a report on one object names them: in any case, with any underscores, with or without its prefix. */
export class FieldNames<Row, Kind extends string> {
  readonly object: ReportObject<Kind>
  private readonly canonicalNames: readonly string[]

  constructor(
    readonly catalogue: Catalogue<Row, Kind>,
    object: Kind,
  ) {
    const found = catalogue.objects.find(({ id }) => id === object)
    if (!found) throw new Error(`The catalogue has no object "${object}"`)
    this.object = found
    this.canonicalNames = catalogue.fields.map(field => canonical(field.name))
  }

  find(name: string): Field<Row, Kind> | undefined {
    const short = canonical(name)
    const long = canonical(this.object.prefix) + short
    return this.catalogue.fields[this.canonicalNames.findIndex(known => known === short || known === long)]
  }

  /** The objects that a name such as `vg_all` stands for. Plain `all` has the report's own prefix. */
  objectsOf(name: string): Kind[] {
    const wanted = canonical(name.toLowerCase() === 'all' ? `${this.object.prefix}all` : name)
    return this.catalogue.objects.filter(({ prefix }) => canonical(`${prefix}all`) === wanted).map(({ id }) => id)
  }

  /** Programs match "Unrecognised field: NAME". */
  unrecognised(name: string, what = 'field'): string {
    const names = this.catalogue.fields.map(field => field.name)
    const guess = suggest(name.toLowerCase(), names) ?? suggest(this.object.prefix + name.toLowerCase(), names)
    return `Unrecognised ${what}: ${printable(name)} (${guess ? `did you mean ${guess}?` : '"-o help" lists the fields'})`
  }
}
