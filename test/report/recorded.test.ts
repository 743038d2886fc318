import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { lvs } from './sample.ts'

// What lvm2 2.03.39 printed for `lvs -a ARGS` on the sample VG, less its own notices.
const answers = readFileSync('test/fixtures/report-answers.jsonl', 'utf8')
  .trim()
  .split('\n')
  .map(line => JSON.parse(line))

test.each(answers.map(one => [[one.TZ, ...one.args, one.conf].join(' '), one]))(
  '%s',
  (_, { args, conf, TZ = 'UTC', status, out }) => {
    const answer = lvs(args, { conf, env: { TZ } })
    expect({ status: answer.status, out: answer.out }).toEqual({ status, out })
  },
)
