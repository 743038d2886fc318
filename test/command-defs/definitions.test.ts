import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { loadDefinitions } from '../../scripts/generate.ts'
import { manPages, stalePages } from '../../scripts/generate-man.ts'
import { complete } from '../../src/command-defs/complete.ts'
import { definitions } from '../../src/command-defs/definitions.generated.ts'
import { allCommands, optionsOf } from '../../src/command-defs/lookup.ts'
import { commandPage } from '../../src/command-defs/man/command-page.ts'
import { literal } from '../../src/command-defs/man/roff.ts'
import { options } from '../../src/command-defs/options/index.ts'
import { parseCommandLine } from '../../src/command-defs/parse.ts'
import { compile } from '../../src/command-defs/prototypes/compile.ts'
import { valueTypes } from '../../src/command-defs/values.ts'
import { definitions as settings } from '../../src/config/table/index.ts'

const commands = allCommands(definitions)
const pages = manPages()

describe('the tables', () => {
  test('the generated module holds what the prototypes say', () => {
    expect(commands).toEqual(allCommands(loadDefinitions()))
  })

  test.each(Object.entries(options))('--%s is described, and used where its record says', (name, record) => {
    const users = commands.filter(command => optionsOf(definitions, command).has(name)).map(command => command.name)
    expect(record.description).toMatch(/^\S.+\.$/)
    expect(users).not.toEqual([])
    expect(users).toEqual(expect.arrayContaining(Object.keys(record.in ?? {})))
  })

  test.each(commands)('each option of $name is in its help and its man page', command => {
    const { text } = parseCommandLine([command.name, '--longhelp'])
    for (const name of optionsOf(definitions, command).keys()) {
      expect(text).toMatch(new RegExp(`--${name}\\b`))
      expect(pages.get(`lvmlens-${command.name}.8`)).toContain(`${literal(`--${name}`)}\\fR`)
    }
  })

  test.each(commands)('each form of $name is reached, with each of its options', command => {
    const sample = type => valueTypes[type].choices?.[0] ?? '1'
    const spell = ({ name, only }) => [
      `--${name}`,
      ...(options[name].value ? [only?.[0] ?? sample(options[name].value)] : []),
    ]
    for (const form of command.forms) {
      const positionals = form.positionals.map(positional => sample(positional.types[0]))
      const line = [command.name, ...form.required.flatMap(spell), ...positionals]
      const extras = form.optional.filter(use => !use.name.endsWith('help')).map(spell)
      for (const extra of [[], ...extras]) expect(parseCommandLine([...line, ...extra]).invocation.form).toBe(form.id)
    }
  })

  test('each setting is in the man page of the settings', () => {
    for (const path of Object.keys(settings)) expect(pages.get('lvmlens-lvm.conf.5')).toContain(literal(path))
  })

  test('the man pages are fresh, and a change would be noticed', () => {
    expect(stalePages('man', pages)).toEqual([])
    const changed = new Map([...pages, ['lvmlens.8', ''], ['new.8', '']])
    changed.delete('lvmlens-lvs.8')
    expect(stalePages('man', changed)).toEqual(['lvmlens.8', 'new.8', 'lvmlens-lvs.8'])
  })
})

test('a new option and a new form reach matching, help, the man page and completion', async () => {
  const form = 'vgs --shade=dark VG\nOO: --units\nID: shaded\nDESC: Shade a VG.\n\n'
  const text = readFileSync('src/command-defs/prototypes.txt', 'utf8').replace('COMMAND: lvs', `${form}$&`)
  const shade = { short: 'Z', value: 'String', description: 'How dark to draw.' }
  const copy = compile({ name: 'copy', text }, { ...options, shade })

  expect(() => parseCommandLine(['vgs', '-Zdark', 'vg'])).toThrow('no option')
  const { invocation } = parseCommandLine(['vgs', '-Zdark', 'vg'], copy)
  expect([invocation.form, invocation.options.last('shade')]).toEqual(['shaded', 'dark'])
  expect(parseCommandLine(['vgs', '--help'], copy).text).toContain('Shade a VG.\n  vgs -Z|--shade dark [OPTIONS] VG')
  const page = commandPage(copy, copy.commands.get('vgs')(), { version: '1', date: '2026-01-01' })
  expect(page).toContain('Shade a VG.')
  expect(page).toContain('How dark to draw.')
  expect(await complete(['vgs', '--shad'], async () => [], copy)).toEqual(['--shade'])
  expect(await complete(['vgs', '-Z', ''], async () => [], copy)).toEqual(['dark'])
})

test('a faulty file tells of all its faults at once, each with its place', () => {
  const text = `# A comment.
OO_A: --all,
  --nosuch
ID: lost

COMMAND: one
DESC: First
REFUSE: --rows

one --activate=maybe VG ... Thing
# Another.
OO: OO_A, OO_B, --all, --addtag
RULE: --all not --units
ID: a
FLAGS: ODD

COMMAND: one
DESC: Again
EXAMPLE: No command line.

two
ID: b
DESC: Second.
WHAT: is this

one
ID: Not_plain
DESC: Third.
`
  const faults = () => {
    try {
      compile({ name: 'p', text }, options)
    } catch (error) {
      return error.message.match(/^p:.*/gm)
    }
  }
  expect(faults()).toMatchInlineSnapshot(`
    [
      "p:3:3: unknown option --nosuch",
      "p:4:1: this line belongs to no command or form",
      "p:6:1: -a has two meanings",
      "p:6:1: --addtag writes, so it belongs under REFUSE:",
      "p:6:1: --rows is refused, but its record does not say that it writes",
      "p:10:1: --all is listed twice",
      "p:10:1: only the last positional may repeat",
      "p:10:1: DESC: is missing",
      "p:10:5: --activate cannot have the value "maybe"",
      "p:10:29: unknown value type Thing",
      "p:12:11: unknown option set OO_B",
      "p:13:7: expected "--a not --b", with two options of this form",
      "p:15:8: unknown flag ODD",
      "p:17:1: two forms of one require the same",
      "p:17:1: one is defined twice",
      "p:19:1: expected a description, then $ and a command line",
      "p:21:1: expected a form of one",
      "p:24:1: expected one of OO: OP: RULE: ID: DESC: FLAGS:",
      "p:26:1: the ID "Not_plain" is not one lower-case word",
    ]
  `)
})
