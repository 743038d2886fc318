import { Failure } from '../base/failure.ts'
import type { Environment } from '../base/files.ts'
import { Status } from '../base/status.ts'
import type { OptionGroup, Options } from '../command-defs/invocation.ts'
import type { Values } from '../config/values.ts'
import { printableLine } from './render/sheet.ts'
import { findZone } from './time/find-zone.ts'
import type { TimeStyle } from './time/strftime.ts'
import { parseUnit, type SizeStyle } from './units.ts'

const FORMATS = ['basic', 'json', 'json_std', 'table', 'csv'] as const
const HEADINGS = ['none', 'abbrev', 'full'] as const

export type Format = (typeof FORMATS)[number]

export const isJson = (format: Format): boolean => format === 'json' || format === 'json_std'

/** How one command prints values and lays out its reports. */
export interface ReportStyle {
  readonly format: Format
  readonly sizes: SizeStyle
  readonly times: TimeStyle
  readonly binaryAsNumbers: boolean
  readonly listSeparator: string
  readonly separator: string
  readonly headings: (typeof HEADINGS)[number]
  readonly aligned: boolean
  /** Otherwise rows are not sorted, and each is aligned by itself. */
  readonly buffered: boolean
  /** `--rows`: a line for each field. */
  readonly transposed: boolean
  readonly namePrefixes: boolean
  readonly quoted: boolean
}

export const NO_OPTIONS: Options = { has: () => false, count: () => 0, last: () => undefined, all: () => [] }

/** Options win over settings. Throws a Failure for units or a format that make no sense. */
export function reportStyle(
  options: Options,
  settings: Values,
  env: Environment,
  groups: readonly OptionGroup[] = [],
): ReportStyle {
  const sorts = options.has('sort') || groups.some(group => group.options.has('sort'))
  const aligned = options.has('aligned') || (settings.get('report/aligned') && !options.has('separator'))
  return {
    format: formatOf(options.last('reportformat') ?? settings.get('report/output_format')),
    sizes: sizeStyle(options, settings),
    times: { format: settings.get('report/time_format'), zone: findZone(env) },
    binaryAsNumbers: options.has('binary') || settings.get('report/binary_values_as_numeric'),
    listSeparator: settings.get('report/list_item_separator'),
    separator: options.last('separator') ?? printableLine(settings.get('report/separator')),
    headings: headingsOf(options.last('headings') ?? (options.has('noheadings') ? 0 : settings.get('report/headings'))),
    aligned: aligned && !options.has('nameprefixes'),
    buffered: settings.get('report/buffered') && (!options.has('unbuffered') || sorts),
    transposed: options.has('rows') || settings.get('report/columns_as_rows'),
    namePrefixes: options.has('nameprefixes') || settings.get('report/prefixes'),
    quoted: !options.has('unquoted') && settings.get('report/quoted'),
  }
}

function formatOf(name: string): Format {
  const format = FORMATS.find(known => known === name)
  if (!format) throw new Failure(`report/output_format is "${name}", and must be one of: ${FORMATS.join(', ')}.`)
  return format
}

function headingsOf(choice: string | number): ReportStyle['headings'] {
  return HEADINGS.find((name, n) => name === choice || n === Number(choice)) ?? 'abbrev'
}

function sizeStyle(options: Options, settings: Values): SizeStyle {
  const given = options.last('units')
  const text = given ?? settings.get('global/units')
  const unit = parseUnit(text)
  if (!unit) {
    const [where, status] = given === undefined ? ['global/units', Status.failed] : ['--units', Status.usage]
    throw new Failure(
      `${where}: "${text}" is not a unit. Use one of rhbskmgtpe or its capital, perhaps after a number.`,
      status,
    )
  }
  const suffix = !options.has('nosuffix') && settings.get('global/suffix')
  return { unit, suffix, consistent: settings.get('global/si_unit_consistency') }
}
