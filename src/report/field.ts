/** Text that is printed with a decoration, such as `[hidden]`, but sorted, selected and handed out without it. */
export interface Decorated {
  readonly value: string
  readonly shown: string
}

/** One percent, in the fixed point that percent fields give. */
export const ONE_PERCENT = 1_000_000

/** What the getter of each type of field gives. `undefined` means that the row has no such value. */
export interface Values {
  string: string | Decorated | undefined
  number: number | bigint | undefined
  /** As `number`, and -1 is the same as `undefined` but for being printed. */
  signed: number | undefined
  /** In 512-byte sectors. */
  size: bigint | undefined
  /** From 0 to 100 * ONE_PERCENT. */
  percent: number | undefined
  list: readonly string[]
  /** Seconds since 1970. */
  time: number | undefined
  binary: boolean | undefined
}

export type FieldType = keyof Values

/** How a field treats `undefined`, where that is not its type's way. */
export interface Absence {
  /** Printed for it. By default nothing is, or in a binary field `unknown` (-1 where those print as numbers). */
  readonly shown?: string
  /** Printed for it in json_std, if that differs. */
  readonly strict?: string
  /** A word that selects it, as `auto` or `unmanaged`. Number and binary fields always have `undefined` and its kin. */
  readonly word?: string
  /**
   * `zero`: it is sorted and selected as 0, the default for times. `last`: it sorts after every value and equals
   * none, the default for all else but strings, where it is the same as "".
   */
  readonly rank?: 'zero' | 'last'
}

interface FieldOf<Row, Type extends FieldType, Kind extends string> {
  readonly name: string
  /** The `id` of an object of the catalogue. */
  readonly object: Kind
  readonly type: Type
  /** The type by which lvm2 aligns, selects and quotes the field, where that is not the type that it prints. */
  readonly treatedAs?: 'number' | 'size'
  readonly heading: string
  /** The column's least width, which may cut the heading short. By default, the heading's. */
  readonly width?: number
  readonly description: string
  readonly absent?: Absence
  /** It is the same in all rows of a kin: see `Catalogue.kinOf`. To leave this out is never wrong, only slower. */
  readonly byKin?: true
  readonly get: (row: Row) => Values[Type]
}

interface StringField<Row, Kind extends string> extends FieldOf<Row, 'string', Kind> {
  /** Each is a value, then the other words that select it: `['read-only', 'r', 'ro']`, `['', 'undefined']`. */
  readonly synonyms?: readonly (readonly [value: string, ...words: string[]])[]
}

interface BinaryField<Row, Kind extends string> extends FieldOf<Row, 'binary', Kind> {
  /** Words that select `true`. A field that has any also takes `yes` and `no`. */
  readonly words?: readonly string[]
  /** Printed for `true`. By default, the first of the words. */
  readonly label?: string
}

interface ListField<Row, Kind extends string> extends FieldOf<Row, 'list', Kind> {
  /** The items are printed sorted, as tags are, and not in the getter's order. */
  readonly sorted?: boolean
  /** Stands between the items whatever report/list_item_separator says. */
  readonly delimiter?: string
}

/** All that is known of one column of a report. `Kind` is the union of the catalogue's object ids. */
export type Field<Row, Kind extends string = string> =
  | StringField<Row, Kind>
  | BinaryField<Row, Kind>
  | ListField<Row, Kind>
  | FieldOf<Row, 'number', Kind>
  | FieldOf<Row, 'signed', Kind>
  | FieldOf<Row, 'size', Kind>
  | FieldOf<Row, 'percent', Kind>
  | FieldOf<Row, 'time', Kind>

/** A kind of thing that fields describe, and a section of `-o help`. */
export interface ReportObject<Kind extends string = string> {
  readonly id: Kind
  readonly title: string
  /** As `lv_`: `lv_all` means the fields of each object with that prefix, and a report on this object may omit it. */
  readonly prefix: string
}

/** The fields that a report can choose from. Their order is that of `*_all`, and settles which one a short name means. */
export interface Catalogue<Row, Kind extends string = string> {
  readonly objects: readonly ReportObject<Kind>[]
  readonly fields: readonly Field<Row, Kind>[]
  /** Gives the same object for rows that are so much alike that a `byKin` field need be read for only one of them. */
  readonly kinOf?: (row: Row) => object | undefined
}
