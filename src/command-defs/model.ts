import type { ValueTypeName } from './values.ts'

/** Where an option first appeared, oldest first. */
export const origins = ['2.02', '2.03.16', '2.03.39', 'lvmlens'] as const

interface OptionMeaning {
  readonly description: string
  readonly short?: string | undefined
  /** `none`: accepted for the sake of scripts written for lvm2. `writes`: refused. */
  readonly effect?: 'none' | 'writes' | undefined
}

interface OptionRecord extends OptionMeaning {
  readonly synonyms?: readonly string[]
  readonly value?: ValueTypeName
  readonly repeatable?: true
  /** Applies to the report that `--configreport` last named. */
  readonly grouped?: true
  /** 2.02 unless given. An abbreviation means the oldest option that it fits. */
  readonly since?: (typeof origins)[number]
  /** What differs in particular commands. */
  readonly in?: Readonly<Record<string, Partial<OptionMeaning>>>
}

export type OptionTable = Readonly<Record<string, OptionRecord>>

/** An option as one command has it. */
export interface Option extends OptionRecord {
  readonly name: string
}

/** An option's place in a form. */
export interface OptionUse {
  readonly name: string
  /** The values that the form allows, where they are fewer than those of the option's type. */
  readonly only?: readonly string[]
}

export interface Positional {
  readonly types: readonly ValueTypeName[]
  readonly required: boolean
  readonly repeats: boolean
}

/** One way to call a command. */
export interface Form {
  readonly id: string
  readonly description: string
  readonly required: readonly OptionUse[]
  readonly optional: readonly OptionUse[]
  readonly positionals: readonly Positional[]
  /** Pairs of options that may not be given together. */
  readonly conflicts: readonly (readonly [string, string])[]
  /** Left out of the short help. */
  readonly secondary: boolean
}

export interface Example {
  readonly description: string
  readonly line: string
}

export interface Command {
  readonly name: string
  readonly aliases: readonly string[]
  readonly summary: string
  readonly about: readonly string[]
  readonly examples: readonly Example[]
  readonly forms: readonly Form[]
  /** The options that it shares with other commands, which every form accepts. */
  readonly common: readonly OptionUse[]
  /** lvm2's options for this command that change something. */
  readonly refused: readonly string[]
  /** The options without which lvm2's command changes something. */
  readonly readsOnlyWith: readonly OptionUse[]
}

export interface Definitions {
  /** By name and by alias. A command is built only when it is asked for. */
  readonly commands: ReadonlyMap<string, () => Command>
  readonly options: OptionTable
  /** lvm2's commands that exist only to change something. */
  readonly writers: readonly string[]
}
