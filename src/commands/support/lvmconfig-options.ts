import type { OptionName, Options } from '../../command-defs/invocation.ts'
import { usageFailure } from '../../command-defs/refusals.ts'
import { lvm2Release } from '../../command-defs/release.ts'
import { type ConfigType, configTypes } from '../../command-defs/values.ts'
import type { Style } from '../../config/dump/format.ts'
import type { Selection } from '../../config/dump/select.ts'
import { isVersion } from '../../config/dump/version.ts'

const FOR_SOME_TYPES: readonly (readonly [OptionName, (type: ConfigType) => boolean])[] = [
  ['atversion', type => type !== 'current' && type !== 'full'],
  ['sinceversion', type => type === 'new'],
  ['mergedconfig', type => type === 'current' || type === 'full'],
  ['ignoreadvanced', type => type !== 'current'],
  ['ignoreunsupported', type => type !== 'current'],
]

const NOT_FOR_LISTS: readonly OptionName[] = ['withcomments', 'withgeneralpreamble', 'withlocalpreamble', 'valuesonly']

function refuseMisfits(options: Options, type: ConfigType): void {
  for (const [option, suits] of FOR_SOME_TYPES)
    if (options.has(option) && !suits(type))
      throw usageFailure(
        `--${option} does not go with --type ${type}, only with ${configTypes.filter(suits).join(', ')}.`,
      )
}

export function selectionOf(options: Options): Selection {
  const named = options.last('typeconfig') ?? (options.has('list') ? 'list' : 'current')
  const type = configTypes.find(type => type === named)
  if (type === undefined) throw usageFailure(`There is no --type ${named}.`)
  refuseMisfits(options, type)
  const version = options.last('atversion') ?? options.last('sinceversion') ?? lvm2Release.version
  if (!isVersion(version)) throw usageFailure(`"${version}" is not a version of lvm2, such as 2.03.16.`)
  return {
    type,
    version,
    orLater: options.has('sinceversion'),
    merged: options.has('mergedconfig'),
    advanced: !options.has('ignoreadvanced'),
    unsupported: options.has('showunsupported') || (type === 'diff' && !options.has('ignoreunsupported')),
    deprecated: options.has('showdeprecated'),
    local: !options.has('ignorelocal'),
  }
}

function layoutOf(options: Options, type: ConfigType): Style['layout'] {
  if (type !== 'list' && !options.has('list')) return options.has('valuesonly') ? 'values' : 'tree'
  const misfit = NOT_FOR_LISTS.find(option => options.has(option))
  if (misfit) throw usageFailure(`--${misfit} does not go with --list or --type list.`)
  return type === 'list' ? 'paths' : 'assignments'
}

export function styleOf(options: Options, { type, version }: Selection, writtenIds: ReadonlySet<string>): Style {
  const layout = layoutOf(options, type)
  const summary = options.has('withsummary') || (options.has('list') && !options.has('typeconfig'))
  return {
    layout,
    describe: options.has('withcomments') ? 'everything' : summary ? 'summary' : 'nothing',
    withVersions: options.has('withversions'),
    version,
    marked: type === 'full' ? writtenIds : new Set(),
    commentOut: layout === 'tree' && type !== 'current' && type !== 'diff' && type !== 'full',
    withSpaces: options.has('withspaces'),
    unconfigured: options.has('unconfigured'),
  }
}
