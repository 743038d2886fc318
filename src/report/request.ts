import { Failure } from '../base/failure.ts'
import type { Invocation } from '../command-defs/invocation.ts'
import type { Values } from '../config/values.ts'

/** What one report is to hold. The lists are joined by commas, as in lvm.conf. */
export interface ReportRequest {
  readonly columns: string
  readonly sort: string
  readonly selection: string
  /** The columns to leave out if they are empty; `true` for all. */
  readonly compact: string | true
}

interface RequestDefaults {
  /** The report's prefix without its underscore, which `-o -size` may omit. */
  readonly name: string
  readonly columns: string
  readonly sort: string
  readonly selection?: string
  /** The `--configreport` names that mean this report. By default, its name. */
  readonly groups?: readonly string[]
  /** It is one of several, as in fullreport, and heeds only the options in its own groups. */
  readonly secondary?: boolean
}

type ReportOption = 'options' | 'sort' | 'select'

/** The values of -o, -O or -S that are aimed at one report, in their order. */
export function givenFor(
  invocation: Pick<Invocation, 'options' | 'groups'>,
  option: ReportOption,
  { groups, secondary }: { readonly groups: readonly string[]; readonly secondary?: boolean },
): string[] {
  const own = invocation.groups.filter(group => groups.includes(group.name))
  return (secondary ? own : [invocation, ...own]).flatMap(({ options }) => options.all(option))
}

/** Applies a command's -o, -O and -S to a report's defaults. */
export function reportRequest(
  invocation: Pick<Invocation, 'options' | 'groups'>,
  settings: Values,
  defaults: RequestDefaults,
): ReportRequest {
  const { name, groups = [name], secondary } = defaults
  const given = (option: ReportOption): string[] => givenFor(invocation, option, { groups, secondary })
  const edits = given('options')
  const compact = edits.findLast(edit => edit.startsWith('#'))?.slice(1)
  return {
    columns: edits.reduce((columns, edit) => edited(columns, edit, name), defaults.columns),
    sort: given('sort').at(-1) ?? defaults.sort,
    selection: given('select').at(-1) ?? defaults.selection ?? '',
    compact:
      settings.get('report/compact_output') ||
      (compact ?? (secondary ? '' : settings.get('report/compact_output_cols'))),
  }
}

const namesIn = (list: string): string[] => list.split(',').filter(Boolean)

function edited(columns: string, edit: string, prefix: string): string {
  if (edit === '') throw new Failure('-o needs a list of fields.')
  const [current, listed] = [namesIn(columns), namesIn(edit.slice(1))]
  if (edit.startsWith('#')) return current.join()
  if (edit.startsWith('+')) return [...current, ...listed].join()
  if (edit.startsWith('-')) return listed.reduce((names, name) => without(names, name, prefix), current).join()
  return namesIn(edit).join()
}

/** Removal goes by spelling, not by field, and takes the last of several. */
function without(names: string[], unwanted: string, prefix: string): string[] {
  const bare = (name: string): string => (name.startsWith(prefix) ? name.slice(prefix.length).replace(/^_/, '') : name)
  const at = names.findLastIndex(name => bare(name) === bare(unwanted))
  return at < 0 ? names : names.toSpliced(at, 1)
}
