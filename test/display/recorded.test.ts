import { readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { capturedMachine } from '../support/machines.ts'
import { run } from '../support/run.ts'

// What lvm2 2.03.39 answered on the reference machines.
const answers = gunzipSync(readFileSync(new URL('../fixtures/display-answers.jsonl.gz', import.meta.url)))
  .toString()
  .trim()
  .split('\n')
  .map(line => JSON.parse(line))

test.each(answers)('$machine: $argv', async ({ machine, state, argv, status, stdout }) => {
  expect(await run(argv, { from: await capturedMachine(machine, state) })).toMatchObject({ status, stdout })
})
