import { Failure } from '../../base/failure.ts'
import type { LogicalVolume } from '../../metadata/model/logical-volume.ts'

export const unsound = (lv: LogicalVolume, fact: string): Failure => new Failure(`${lv.name} ${fact}`)

/** Text from the metadata that goes into a table. A space, a newline or a "#" would change the table's meaning. */
export function word(lv: LogicalVolume, what: string, text: string): string {
  if (!/^[\w.+()-]{1,64}$/.test(text)) throw unsound(lv, `has "${text}" as its ${what}`)
  return text
}

export function oneOf(lv: LogicalVolume, what: string, text: string, known: readonly string[]): string {
  if (!known.includes(text)) throw unsound(lv, `has the unknown ${what} "${text}"`)
  return text
}

export function positive(lv: LogicalVolume, what: string, value: number): number {
  if (value === 0) throw unsound(lv, `has no ${what}`)
  return value
}
