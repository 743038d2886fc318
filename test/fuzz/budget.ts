import { appendFileSync } from 'node:fs'
import { Worker } from 'node:worker_threads'
import fc from 'fast-check'
import { afterAll } from 'vitest'

// Holds every input of a long run to its budget, and notes the figures for scripts/fuzz.ts.

const MOST_MILLISECONDS = 5000

// A thread of its own, since a loop that never ends would keep a timer here from firing.
const WATCHDOG = `
  const started = require('node:worker_threads').workerData
  setInterval(() => {
    const since = Number(Atomics.load(started, 0))
    if (since === 0 || Date.now() - since < ${MOST_MILLISECONDS}) return
    require('node:fs').writeSync(2, 'An input took over ${MOST_MILLISECONDS} ms.\\n')
    process.kill(process.pid, 'SIGKILL')
  }, 250)`

const started = new BigInt64Array(new SharedArrayBuffer(8))
const watchdog = new Worker(WATCHDOG, { eval: true, workerData: started, execArgv: [] })
const figures = { inputs: 0, slowest: 0 }

fc.configureGlobal({
  ...fc.readConfigureGlobal(),
  beforeEach: () => void Atomics.store(started, 0, BigInt(Date.now())),
  afterEach: () => {
    figures.inputs++
    figures.slowest = Math.max(figures.slowest, Date.now() - Number(Atomics.exchange(started, 0, 0n)))
  },
})

afterAll(async () => {
  await watchdog.terminate()
  appendFileSync(process.env.FUZZ_LEDGER, `${figures.inputs} ${figures.slowest} ${process.resourceUsage().maxRSS}\n`)
})
