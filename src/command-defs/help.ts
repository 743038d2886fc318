import { fill, wrap } from '../base/wrap.ts'
import { allCommands } from './lookup.ts'
import type { Command, Definitions, OptionUse } from './model.ts'
import { type Explained, type Outline, outline } from './outline.ts'
import { optionLabel, synopsis } from './synopsis.ts'

const WIDTH = 80

/** Each form, then the options common to the command, then those common to all. */
export function commandHelp(definitions: Definitions, command: Command, length: 'short' | 'long'): string {
  const parts = outline(definitions, command)
  const { known, forms, shared, common } = parts
  const bracketed = (uses: readonly OptionUse[]): string[] =>
    filled(
      uses.map(use => `[${optionLabel(use, known)}]`),
      '    ',
    )
  const shown = forms.filter(({ form }) => length === 'long' || !form.secondary)
  const paragraphs = [
    wrapped(`${command.name} - ${command.summary}`, ''),
    ...shown.map(({ form, options }) => [
      ...wrapped(form.description, ''),
      ...filled(synopsis(command, form, known), '  '),
      ...bracketed(options),
    ]),
    titled(`Options of ${command.name}:`, bracketed(shared)),
    titled('Options of every command:', bracketed(common)),
    ...(length === 'long' ? details(command, parts) : [['--longhelp explains each option.']]),
  ]
  return `${paragraphs.flatMap(lines => lines.join('\n') || []).join('\n\n')}\n`
}

/** A line for each command and alias. */
export function commandList(definitions: Definitions): string[] {
  const row = (name: string, text: string): string => `${name.padEnd(14)}${text}`
  return allCommands(definitions).flatMap(({ name, summary, aliases }) => [
    row(name, summary),
    ...aliases.map(alias => row(alias, `The same as ${name}`)),
  ])
}

function details(command: Command, { known, explained, types }: Outline): string[][] {
  const entry = (term: string, text: string): string[] => [`  ${term}`, ...wrapped(text, '      ')]
  const entries = (uses: readonly Explained[]): string[] =>
    uses.flatMap(use => entry(optionLabel(use, known), use.description))
  return [
    titled('What the options do:', entries([...explained.own, ...explained.common])),
    titled('Accepted, with no effect:', entries(explained.idle)),
    titled('Refused, since lvmlens only reads:', wrapped(command.refused.map(name => `--${name}`).join(', '), '  ')),
    titled(
      'Values:',
      types.flatMap(type => entry(type.name, type.description)),
    ),
    titled(
      'Examples:',
      command.examples.flatMap(example => entry(example.line, example.description)),
    ),
  ]
}

const titled = (title: string, lines: readonly string[]): string[] => (lines.length > 0 ? [title, ...lines] : [])

const filled = (pieces: readonly string[], indent: string): string[] =>
  fill(pieces, WIDTH - indent.length).map(line => indent + line)

const wrapped = (text: string, indent: string): string[] => wrap(text, WIDTH - indent.length).map(line => indent + line)
