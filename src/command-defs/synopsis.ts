import type { Command, Form, Option, OptionUse, Positional } from './model.ts'
import { valueLabel } from './values.ts'

type Known = ReadonlyMap<string, Option>

/** What stands for an option's value: the choices that this use allows, or else the type. */
export function valueLabelOf(use: OptionUse, known: Known): string | undefined {
  const type = known.get(use.name)?.value
  return type && (use.only?.join('|') ?? valueLabel(type))
}

export function requiredLabel(use: OptionUse, known: Known): string {
  const value = valueLabelOf(use, known)
  return value ? `--${use.name} ${value}` : `--${use.name}`
}

/** As in `-o|--options Fields`. */
export function optionLabel(use: OptionUse, known: Known): string {
  const short = known.get(use.name)?.short
  return `${short ? `-${short}|` : ''}${requiredLabel(use, known)}`
}

export function positionalLabel({ types, required, repeats }: Positional): string {
  const label = `${types.map(valueLabel).join('|')}${repeats ? ' ...' : ''}`
  return required ? label : `[${label}]`
}

/** A form in brief, in pieces that should each stay on one line. */
export function synopsis(command: Command, form: Form, known: Known): string[] {
  const required = form.required.map(use => optionLabel(use, known))
  return [command.name, ...required, '[OPTIONS]', ...form.positionals.map(positionalLabel)]
}
