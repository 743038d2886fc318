// Runs every `basic` and `fields` case through the daemon. Its status and stdout must be lvm2's, or those from the disks.
//   tsx scripts/check-lvmetad-reports.ts REFERENCE      the folder that holds `check` and `machines`
import { execFileSync } from 'node:child_process'
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { gunzipSync } from 'node:zlib'
import { createCacheService } from '../src/lvmetad/cache/service.ts'
import { startServer } from '../src/lvmetad/daemon/server.ts'
import { memoryStreams } from '../src/output/streams.ts'
import { runCommand } from '../src/run/run-command.ts'
import { newSession } from '../src/run/session.ts'

interface Case {
  readonly id: number
  readonly state: string
  readonly group: string
  readonly argv: readonly string[]
  readonly expect: { readonly status: number; readonly stdout: string }
  readonly env?: Record<string, string>
}

function casesOf(reference: string, machine: string): Case[] {
  const lines = gunzipSync(readFileSync(join(reference, 'machines', machine, 'cases.jsonl.gz'))).toString()
  const all: Case[] = JSON.parse(`[${lines.trim().replaceAll('\n', ',')}]`)
  return all.filter(({ group }) => group === 'basic' || group === 'fields')
}

async function answer(argv: readonly string[], env: Record<string, string>): Promise<string> {
  const streams = memoryStreams()
  const status = await runCommand(argv, newSession({ TZ: 'UTC', ...env }, streams))
  return `${status}\n${streams.out.text}`
}

async function check(reference: string, work: string): Promise<boolean> {
  const cache = createCacheService(() => {})
  let lookups = 0
  const counting: typeof cache.answer = (name, request) => {
    if (name === 'pv_list') lookups++
    return cache.answer(name, request)
  }
  const socket = join(work, 'socket')
  const server = await startServer({ ...cache, answer: counting }, { socket, idleSeconds: 0, log: () => {} })
  let [total, same] = [0, 0]
  execFileSync(join(reference, 'check'), ['--unpack', join(work, 'machines')])
  for (const machine of readdirSync(join(work, 'machines'))) {
    let filledFrom = ''
    for (const { id, state, argv, env: own, expect } of casesOf(reference, machine)) {
      const env = { LVMLENS_FROM: join(work, 'machines', machine, state), ...own }
      if (filledFrom !== state) await answer(['vgs', '--lvmetad-socket', socket], env)
      filledFrom = state
      total++
      const cached = await answer(argv.toSpliced(1, 0, '--lvmetad-socket', socket), env)
      if (cached === `${expect.status}\n${expect.stdout}` || cached === (await answer(argv, env))) same++
      else console.log(`${machine}:${id} differs`)
    }
  }
  server.stop()
  console.log(`${same} of ${total} reports are the same through the daemon; ${lookups} came from its cache`)
  return same === total && lookups > total / 2
}

const work = mkdtempSync(join(tmpdir(), 'lvmlens-'))
try {
  process.exitCode = (await check(process.argv[2] ?? '../shared/reference', work)) ? 0 : 1
} finally {
  rmSync(work, { recursive: true })
}
