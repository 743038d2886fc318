/** A value whose text depends on `--units`, the time zone or the format. */
export type Quantity =
  { readonly sectors: bigint } | { readonly percent: number | undefined } | { readonly seconds: number }

/** Undefined is what the source cannot tell: blank in text, and null in JSON. */
export type Value = string | number | bigint | boolean | Quantity | undefined

export const size = (sectors: bigint | number): Quantity => ({ sectors: BigInt(sectors) })

export const percent = (value: number | undefined): Quantity => ({ percent: value })

export const time = (seconds: number | undefined): Quantity | undefined => (seconds ? { seconds } : undefined)

/** The text after a label. A function gets the texts of the line's values, in their order. */
export type Wording = string | ((...texts: string[]) => string)

export interface Line {
  /** Undefined for facts that only JSON shows. */
  readonly label: string | undefined
  /** By their keys in JSON. */
  readonly facts: Readonly<Record<string, Value>>
  /** By default the values, with slashes between them. */
  readonly wording: Wording | undefined
}

/** In JSON an array of objects. In text the items follow one another. */
export interface List {
  readonly key: string
  readonly items: Iterable<Description>
}

/** Lines that text lays out alike. JSON knows nothing of it. */
export interface Block {
  /** Where the values begin. Without one, the lines are indented a step, and tabs lead to their values. */
  readonly column: number | undefined
  readonly content: Description
}

/** What there is to say of an object. Whatever does not apply is false or undefined. */
export type Description = Line | List | Block | readonly Description[] | false | undefined

export const isSequence = (part: Description): part is readonly Description[] => Array.isArray(part)

export const line = (label: string, facts: Line['facts'], wording?: Wording): Line => ({ label, facts, wording })

/** A line without a label. */
export const sentence = (facts: Line['facts'], wording: Wording): Line => line('', facts, wording)

/** Text that holds no facts. */
export const caption = (text: string): Line => sentence({}, text)

export const unprinted = (facts: Line['facts']): Line => ({ label: undefined, facts, wording: undefined })

export const list = (key: string, items: Iterable<Description>): List => ({ key, items })

export const aligned = (column: number, ...content: Description[]): Block => ({ column, content })

export const indented = (...content: Description[]): Block => ({ column: undefined, content })

export const title = (name: string): Line => caption(`--- ${name} ---`)

/** Ends a paragraph. It is never indented. */
export const GAP: Line = { label: '', facts: {}, wording: ' ' }

export const extentRange = (label: string, first: number, count: number): Line =>
  line(label, { first_extent: first, last_extent: first + count - 1 }, (from, to) => `${from} to ${to}`)

/** An extent range as the heading of what lies in it. */
export const extentHeading = (noun: string, first: number, count: number): Line =>
  sentence({ start: first, extent_count: count }, `${noun} ${first} to ${first + count - 1}:`)
