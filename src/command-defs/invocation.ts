import type { FormIds } from './definitions.generated.ts'
import type { OptionName } from './options/index.ts'

export type { OptionName }
export type CommandName = keyof FormIds
export type FormsOf<C extends CommandName> = FormIds[C]
export type FormId = FormsOf<CommandName>

/** The options given, by their long names, whichever letter, synonym or abbreviation was typed. */
export interface Options<Name extends string = OptionName> {
  has(name: Name): boolean
  count(name: Name): number
  last(name: Name): string | undefined
  all(name: Name): readonly string[]
}

/** The -o, -O and -S that one `--configreport NAME` governs. */
export interface OptionGroup<Name extends string = OptionName> {
  readonly name: string
  readonly options: Options<Name>
}

/** A command line that fits a form. */
export interface Invocation {
  /** Never an alias: `dumpconfig` gives `lvmconfig`. */
  readonly command: CommandName
  readonly form: FormId
  /** The words as they were typed, the command first. */
  readonly argv: readonly string[]
  readonly positionals: readonly string[]
  /** Without the -o, -O and -S that belong to a group. */
  readonly options: Options
  /** In the order given, and so to be applied after `options`. A name may recur. */
  readonly groups: readonly OptionGroup[]
}
