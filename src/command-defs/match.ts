import type { Arguments, Given } from './arguments.ts'
import { positionalAt } from './lookup.ts'
import type { Command, Form, Option, OptionUse } from './model.ts'
import { onlyReads, quoted, usageFailure } from './refusals.ts'
import { positionalLabel, requiredLabel, synopsis } from './synopsis.ts'
import { readValue } from './values.ts'

/** How well a command line fits one form. */
interface Fit {
  readonly form: Form
  /** How many of the form's required options were given. */
  readonly met: number
  readonly missing: readonly string[]
  readonly extra: readonly string[]
}

/** The most specific form that the arguments fit. Without one, fails with the closest and what is amiss. */
export function matchForm(command: Command, known: ReadonlyMap<string, Option>, args: Arguments): Form {
  const lacking = command.readsOnlyWith.find(use => !args.given.some(each => allows(use, each)))
  if (lacking) throw onlyReads(`${command.name} without ${requiredLabel(lacking, known)}`)

  const [best] = command.forms.map(form => fit(form, command, known, args)).sort(closestFirst)
  if (!best) throw new Error(`${command.name} has no form`)
  if (faults(best) === 0) return best.form
  const amiss = [
    ...(best.missing.length > 0 ? [`needs ${best.missing.join(' and ')}`] : []),
    ...(best.extra.length > 0 ? [`does not take ${best.extra.join(' or ')}`] : []),
  ]
  throw usageFailure(
    `The closest form of ${command.name} ${amiss.join(', and ')}:\n` +
      `  ${synopsis(command, best.form, known).join(' ')}\nTry "${command.name} --help".`,
  )
}

const faults = ({ missing, extra }: Fit): number => missing.length + extra.length

/** A form that fits; then the one whose required options were typed; then a main one that takes the rest. */
function closestFirst(a: Fit, b: Fit): number {
  return (
    Math.sign(faults(a)) - Math.sign(faults(b)) ||
    b.met - a.met ||
    Number(a.form.secondary) - Number(b.form.secondary) ||
    a.extra.length - b.extra.length ||
    a.missing.length - b.missing.length
  )
}

function allows(use: OptionUse, { option, value = '' }: Given): boolean {
  return use.name === option.name && (!use.only || use.only.includes(value))
}

function fit(form: Form, command: Command, known: ReadonlyMap<string, Option>, args: Arguments): Fit {
  const { given, positionals } = args
  const uses = [...form.required, ...form.optional, ...command.common]
  const isGiven = (use: OptionUse): boolean => given.some(each => allows(use, each))
  const absent = form.required.filter(use => !isGiven(use))
  const foreign = given.filter(each => !uses.some(use => allows(use, each)))
  const clashes = form.conflicts.filter(pair => pair.every(name => isGiven({ name })))
  const stray = positionals.find((word, index) => !takes(form, word, index))
  const unfilled = form.positionals.slice(positionals.length).filter(positional => positional.required)
  return {
    form,
    met: form.required.length - absent.length,
    missing: [...absent.map(use => requiredLabel(use, known)), ...unfilled.map(positionalLabel)],
    extra: [
      ...new Set(foreign.map(({ option, value }) => `--${option.name}${value ? ` ${quoted(value)}` : ''}`)),
      ...clashes.map(([one, other]) => `--${one} together with --${other}`),
      ...(stray === undefined ? [] : [quoted(stray)]),
    ],
  }
}

function takes(form: Form, word: string, index: number): boolean {
  return positionalAt(form, index)?.types.some(type => readValue(type, word) !== undefined) ?? false
}
