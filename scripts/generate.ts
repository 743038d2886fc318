import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { Failure } from '../src/base/failure.ts'
import { allCommands } from '../src/command-defs/lookup.ts'
import type { Command, Definitions } from '../src/command-defs/model.ts'
import { options } from '../src/command-defs/options/index.ts'
import { compile } from '../src/command-defs/prototypes/compile.ts'

const SCRIPT = fileURLToPath(import.meta.url)
const ROOT = join(dirname(SCRIPT), '..')
const PROTOTYPES = 'src/command-defs/prototypes.txt'

export function loadDefinitions(): Definitions {
  return compile({ name: PROTOTYPES, text: readFileSync(join(ROOT, PROTOTYPES), 'utf8') }, options)
}

/** Checks the prototypes, and writes the modules that are made from them. */
export function generate(): void {
  const definitions = loadDefinitions()
  const commands = allCommands(definitions)
  write('src/command-defs/definitions.generated.ts', definitionsModule(commands, definitions.writers))
  write('src/commands/index.generated.ts', handlersModule(commands))
}

function write(path: string, source: string): void {
  const target = join(ROOT, path)
  const text = `// Made by scripts/generate.ts from ${PROTOTYPES}.\n${source}`
  mkdirSync(dirname(target), { recursive: true })
  if (!existsSync(target) || readFileSync(target, 'utf8') !== text) writeFileSync(target, text)
}

const json = JSON.stringify

/** Each command is JSON inside a string, which costs nothing until that command runs. */
function definitionsModule(commands: readonly Command[], writers: readonly string[]): string {
  const ids = (command: Command): string => [...new Set(command.forms.map(form => json(form.id)))].join(' | ')
  const entries = commands.flatMap(({ name, aliases }) => [name, ...aliases].map(key => `[${json(key)}, ${name}]`))
  return `import { once } from '../base/once.ts'
import type { Command, Definitions } from './model.ts'
import { options } from './options/index.ts'

export interface FormIds {
${commands.map(command => `  ${command.name}: ${ids(command)}`).join('\n')}
}

${commands.map(command => `const ${command.name} = once((): Command => JSON.parse(${json(json(command))}))`).join('\n')}

export const definitions: Definitions = {
  commands: new Map([${entries.join(', ')}]),
  options,
  writers: ${json(writers)},
}
`
}

/** A command without a file is left out, which the type checker then reports. */
function handlersModule(commands: readonly Command[]): string {
  const present = commands.filter(({ name }) => existsSync(join(ROOT, `src/commands/${name}.ts`)))
  return `import type { CommandName } from '../command-defs/invocation.ts'
import type { Handlers } from './support/context.ts'

export const commands: { readonly [C in CommandName]: () => Promise<{ readonly handlers: Handlers<C> }> } = {
${present.map(({ name }) => `  ${name}: () => import('./${name}.ts'),`).join('\n')}
}
`
}

if (process.argv[1] === SCRIPT) {
  try {
    generate()
  } catch (error) {
    if (!(error instanceof Failure)) throw error
    console.error(error.message)
    process.exitCode = 1
  }
}
