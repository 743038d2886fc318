import { quote } from './syntax/tree.ts'
import type { SettingPath, SettingValue } from './table/index.ts'
import type { Values } from './values.ts'

/** A message if a setting's value, though of the right type, is not one that it can have. */
type Rule = (values: Values) => string | undefined

function rule<P extends SettingPath>(path: P, holds: (value: SettingValue<P>) => boolean, advice: string): Rule {
  return values => {
    const value = values.get(path)
    if (holds(value)) return undefined
    return `${values.originOf(path)}: ${path} is ${typeof value === 'string' ? quote(value) : value}; ${advice}.`
  }
}

const UNITS = /^(?:(?:\d+\.?\d*)?[hr]|(?:(?=[\d.]*[1-9])\d+\.?\d*)?[bskmgtpe])$/i
/** lvm2 checks each `%` by itself, so the second of `%%` must be followed by a conversion too. */
const NO_TIME_FORMAT = /[^ -~]|%(?![aAbBcCdDeFGghHIjklmMpPrRsStTuUVwWxXyYzZ%]|E[cCxXyY]|O[deHImMSuUVwWy])/

const isTimeFormat = (format: string): boolean => !NO_TIME_FORMAT.test(format)

const broken = (values: Values, rules: readonly Rule[]): string[] => rules.flatMap(check => check(values) ?? [])

/** Values with which no command runs. */
export const findUnusableValues = (values: Values): string[] =>
  broken(values, [
    rule('global/units', units => UNITS.test(units), 'expected one of r, h, b, s, k, m, g, t, p, e, in either case'),
    rule('report/time_format', isTimeFormat, "expected printable ASCII and strftime's conversions other than %n"),
    rule('activation/readahead', mode => /^(auto|none)$/i.test(mode), 'expected "auto" or "none"'),
    rule('devices/device_ids_refresh', n => n <= 1 || (n >= 10 && n <= 600), 'expected 0, 1, or 10 to 600'),
  ])

/** Values that only earn a warning. */
export const findDoubtfulValues = (values: Values): string[] =>
  broken(values, [
    rule('config/validate_metadata', mode => /^(full|none)$/i.test(mode), 'expected "full" or "none"'),
    rule('devices/external_device_info_source', name => /^(none|udev)$/.test(name), 'expected "none" or "udev"'),
    rule('devices/pv_min_size', size => size >= 512, 'the least is 512'),
    rule('global/locking_type', type => type === 1, 'the setting is obsolete, and lvmlens takes no locks'),
  ])
