import { Failure } from '../../base/failure.ts'
import { type NamedText, SyntaxFault } from '../../base/syntax-fault.ts'
import type { Command, Definitions, OptionTable, OptionUse } from '../model.ts'
import { type Block, type Complain, splitBlocks, words } from './blocks.ts'
import { readCommand } from './command.ts'
import { readOptions, type Scope } from './form.ts'

/** Reads the prototypes file. If it is faulty, one Failure tells of every fault. */
export function compile(source: NamedText, options: OptionTable): Definitions {
  const faults: SyntaxFault[] = []
  const complain: Complain = (where, reason) => faults.push(new SyntaxFault(source, where.offset, reason))
  const { preamble, sections } = divide(splitBlocks(source.text))
  const { scope, writers } = readPreamble(preamble, options, complain)

  const commands = new Map<string, () => Command>()
  for (const { head, forms } of sections) {
    const command = readCommand(head, forms, scope)
    for (const name of [command.name, ...command.aliases]) {
      if (commands.has(name) || writers.includes(name)) complain(head[0], `${name} is defined twice`)
      commands.set(name, () => command)
    }
  }

  faults.sort((a, b) => a.offset - b.offset)
  if (faults.length > 0) throw new Failure(faults.map(fault => fault.message).join('\n'))
  return { commands, options, writers }
}

interface Section {
  readonly head: Block
  readonly forms: Block[]
}

function divide(blocks: readonly Block[]): { preamble: Block[]; sections: Section[] } {
  const preamble: Block[] = []
  const sections: Section[] = []
  for (const block of blocks) {
    const current = sections.at(-1)
    if (block[0].key === 'COMMAND') sections.push({ head: block, forms: [] })
    else if (block[0].key === '' && current) current.forms.push(block)
    else preamble.push(block)
  }
  return { preamble, sections }
}

function readPreamble(blocks: Block[], options: OptionTable, complain: Complain): { scope: Scope; writers: string[] } {
  const sets = new Map<string, readonly OptionUse[]>()
  const scope = { options, sets, complain }
  const writers: string[] = []
  for (const line of blocks.flat()) {
    if (line.key === 'WRITERS') writers.push(...words(line).map(word => word.text))
    else if (!line.key.startsWith('OO_')) complain(line, 'this line belongs to no command or form')
    else if (sets.has(line.key)) complain(line, `${line.key} is defined twice`)
    else sets.set(line.key, readOptions(words(line), scope))
  }
  return { scope, writers }
}
