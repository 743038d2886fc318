import { optionsOf } from '../lookup.ts'
import type { Command, Example, Form } from '../model.ts'
import type { Block, Complain, Line } from './blocks.ts'
import { checkKeys, flagsOf, linesOf, prose, soleText, words, wordsOf } from './blocks.ts'
import { readForm, readOptions, repeated, type Scope } from './form.ts'

/** Reads a `COMMAND:` block and the blocks of its forms. */
export function readCommand(block: Block, forms: readonly Block[], scope: Scope): Command {
  const { complain } = scope
  checkKeys(block, ['ALIAS', 'DESC', 'ABOUT', 'EXAMPLE', 'REFUSE', 'ONLY', 'FLAGS'], complain)
  const name = prose(block[0])
  if (!/^[a-z]+$/.test(name)) complain(block[0], 'the name of a command is one lower-case word')
  for (const [head] of forms) {
    if (words(head)[0]?.text !== name) complain(head, `expected a form of ${name}`)
  }
  const flags = flagsOf(block, ['STANDALONE'], complain)
  const command: Command = {
    name,
    aliases: wordsOf(block, 'ALIAS').map(word => word.text),
    summary: soleText(block, 'DESC', complain),
    about: linesOf(block, 'ABOUT').map(prose),
    examples: linesOf(block, 'EXAMPLE').map(line => readExample(line, complain)),
    forms: forms.map(form => readForm(form, scope)),
    common: flags.includes('STANDALONE') ? [] : (scope.sets.get('OO_ALL') ?? []),
    refused: readOptions(wordsOf(block, 'REFUSE'), scope).map(use => use.name),
    readsOnlyWith: readOptions(wordsOf(block, 'ONLY'), scope),
  }
  for (const reason of contradictions(command, scope)) complain(block[0], reason)
  return command
}

function readExample(line: Line, complain: Complain): Example {
  const [, description = '', commandLine = ''] = /^(.+?) \$ (.+)$/.exec(prose(line)) ?? []
  if (!commandLine) complain(line, 'expected a description, then $ and a command line')
  return { description, line: commandLine }
}

function* contradictions(command: Command, scope: Scope): Generator<string> {
  const options = [...optionsOf(scope, command).values()]
  if (command.forms.length === 0) yield `${command.name} has no form`
  if (repeated(command.forms.map(requirements)).length > 0) yield `two forms of ${command.name} require the same`
  for (const letter of repeated(options.flatMap(option => option.short ?? []))) yield `-${letter} has two meanings`
  for (const name of repeated(options.flatMap(option => [option.name, ...(option.synonyms ?? [])]))) {
    yield `--${name} has two meanings`
  }
  for (const { name, effect } of options) {
    const refused = command.refused.includes(name)
    if (effect === 'writes' && !refused) yield `--${name} writes, so it belongs under REFUSE:`
    if (effect !== 'writes' && refused) yield `--${name} is refused, but its record does not say that it writes`
  }
}

function requirements({ required, positionals }: Form): string {
  const options = required.map(use => `${use.name}=${use.only}`).sort()
  return `${options} ${positionals.filter(positional => positional.required).length}`
}
