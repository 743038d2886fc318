import { printable } from '../base/printable.ts'
import { suggest } from '../base/suggest.ts'
import type { Catalogue, Field, ReportObject } from './field.ts'

const canonical = (name: string): string => name.replaceAll('_', '').toLowerCase()

const UNDERSCORE = 0x5f

/** Whether a name of ours, which is in lower case, has this canonical form. Every report asks it of every field. */
function spells(name: string, wanted: string): boolean {
  let matched = 0
  for (let at = 0; at < name.length; at++) {
    const code = name.charCodeAt(at)
    if (code !== UNDERSCORE && code !== wanted.charCodeAt(matched++)) return false
  }
  return matched === wanted.length
}

export const isHelp = (name: string): boolean => name === '?' || name.toLowerCase() === 'help'

/** Finds fields as a report on one object names them: in any case, with any underscores, with or without its prefix. */
export class FieldNames<Row, Kind extends string> {
  readonly object: ReportObject<Kind>

  constructor(
    readonly catalogue: Catalogue<Row, Kind>,
    object: Kind,
  ) {
    const found = catalogue.objects.find(({ id }) => id === object)
    if (!found) throw new Error(`The catalogue has no object "${object}"`)
    this.object = found
  }

  find(name: string): Field<Row, Kind> | undefined {
    const short = canonical(name)
    const long = canonical(this.object.prefix) + short
    return this.catalogue.fields.find(field => spells(field.name, short) || spells(field.name, long))
  }

  /** The objects that a name such as `vg_all` stands for. Plain `all` has the report's own prefix. */
  objectsOf(name: string): Kind[] {
    const wanted = canonical(name.toLowerCase() === 'all' ? `${this.object.prefix}all` : name)
    return this.catalogue.objects.filter(({ prefix }) => spells(`${prefix}all`, wanted)).map(({ id }) => id)
  }

  /** Programs match "Unrecognised field: NAME". */
  unrecognised(name: string, what = 'field'): string {
    const names = this.catalogue.fields.map(field => field.name)
    const guess = suggest(name.toLowerCase(), names) ?? suggest(this.object.prefix + name.toLowerCase(), names)
    return `Unrecognised ${what}: ${printable(name)} (${guess ? `did you mean ${guess}?` : '"-o help" lists the fields'})`
  }
}
