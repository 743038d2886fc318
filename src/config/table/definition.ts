import type { Scalar } from '../syntax/value.ts'

interface Types {
  boolean: boolean
  integer: number
  string: string
  strings: readonly string[]
  /** Strings and integers, mixed. */
  list: readonly Scalar[]
  section: never
}

type Version = `${number}.${number}.${number}`

export type ProfileKind = 'command' | 'metadata'

type Flag =
  | 'advanced'
  | 'unsupported'
  /** `""` or `[]` is a value like any other. */
  | 'mayBeEmpty'
  /** The shell reads it once, so a single command cannot change it. */
  | 'fixedInShell'
  | 'octal'
  /** A section whose content is the kernel's business. */
  | 'unchecked'
  /** lvmconfig prints its default without a `#` in front. */
  | 'uncommented'
  /** `lvmconfig --type diff` leaves it out, whatever its value. */
  | 'neverDiffers'

/** The machine that the settings are for. */
export interface Site {
  /** The folder of lvm.conf; empty if there is none. */
  readonly systemDir: string
  /** The kernel's major and minor version, where the machine tells them. */
  kernel(): readonly [major: number, minor: number] | undefined
}

/** What a default may depend on. */
export interface DefaultContext extends Site {
  /** The value of another string setting. */
  text(path: string): string
}

interface DefinitionOf<T extends keyof Types> {
  readonly type: T
  readonly default?: Types[T] | ((context: DefaultContext) => Types[T])
  /** What `lvmconfig --list` shows for a setting with no default, if not 0 or nothing. */
  readonly hint?: Types[T]
  /** The default as lvm2's build system has it, for `lvmconfig --unconfigured`. */
  readonly unconfigured?: string | ((context: DefaultContext) => string)
  readonly since: Version
  readonly deprecated?: Version
  /** The kind of profile that may hold it. */
  readonly profile?: ProfileKind | 'either'
  readonly flags?: readonly Flag[]
  /** One line. */
  readonly summary: string
  readonly details?: string
}

export type Definition = { [T in keyof Types]: DefinitionOf<T> }[keyof Types]

/** Definitions by path. A name in angle brackets stands for any name. */
export type Definitions = Readonly<Record<string, Definition>>

export type ValueOf<D extends Definition> = Types[D['type']] | (D extends { default: unknown } ? never : undefined)

export type AnyValue = Types[keyof Types]

export const hasFlag = (definition: Definition, flag: Flag): boolean => definition.flags?.includes(flag) ?? false
