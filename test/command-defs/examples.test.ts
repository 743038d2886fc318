import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { definitions } from '../../src/command-defs/definitions.generated.ts'
import { allCommands } from '../../src/command-defs/lookup.ts'
import { capturedMachine } from '../support/machines.ts'
import { run } from '../support/run.ts'

const from = await capturedMachine('server')
const home = process.cwd()
const folder = mkdtempSync(join(tmpdir(), 'lvmlens-examples-'))

// Some examples write files where they are run.
beforeAll(() => process.chdir(folder))
afterAll(() => {
  process.chdir(home)
  rmSync(folder, { recursive: true })
})

const examples = allCommands(definitions).flatMap(({ name, examples }) => examples.map(({ line }) => [line, name]))

test.each(examples)('%s', async (line, name) => {
  const [program, ...argv] = line.match(/'[^']*'|\S+/g).map(word => word.replaceAll("'", ''))
  expect([program, argv[0]]).toEqual(['lvmlens', name])
  const { status, stderr } = await run(argv, { from })
  expect(status, stderr).toBe(0)
  expect(stderr).not.toContain('WARNING')
})
