import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { gunzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { run } from '../../support/run.ts'

// Machines that scripts/differential built, each with lvm2 2.03.39's answers to reports of every field.
const FIXTURES = fileURLToPath(new URL('../../fixtures/differential', import.meta.url))

const machines = readdirSync(FIXTURES).flatMap(file => file.match(/^(.+)\.tar\.xz$/)?.[1] ?? [])

/** The wording of warnings is our own. */
const withoutLog = text => text.replace(/^ *{"log_seq_num".*\n/gm, '')

describe.each(machines)('%s', machine => {
  const lines = gunzipSync(readFileSync(join(FIXTURES, `${machine}.jsonl.gz`)))
    .toString()
    .trim()
    .split('\n')

  test.each(lines.map(line => JSON.parse(line)))(
    'answer %# is the same as that of lvm2',
    async ({ argv, stdout, warns }) => {
      const answer = await run(argv, { from: join(FIXTURES, `${machine}.tar.xz`) })
      expect(withoutLog(answer.stdout)).toBe(withoutLog(stdout))
      expect(answer.stderr !== '').toBe(warns)
    },
  )
})
