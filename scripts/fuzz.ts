// Runs the fuzz targets at length, or those whose files the arguments name, and prints the figures.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { startVitest } from 'vitest/node'

const RUNS_FOR_EACH_TARGET = '1500'
const MOST_MEGABYTES = 512

const folder = mkdtempSync(join(tmpdir(), 'lvmlens-fuzz-'))
const ledger = join(folder, 'ledger')
try {
  writeFileSync(ledger, '0 0 0\n')
  await startVitest('test', process.argv.slice(2), {
    watch: false,
    dir: 'test/fuzz',
    include: ['**/*.test.ts'],
    setupFiles: ['test/support/seed.ts', 'test/fuzz/budget.ts'],
    env: { FUZZ_RUNS: process.env.FUZZ_RUNS ?? RUNS_FOR_EACH_TARGET, FUZZ_LEDGER: ledger },
    execArgv: [`--max-old-space-size=${MOST_MEGABYTES / 2}`],
    isolate: true,
    testTimeout: 0,
  })
  const files = readFileSync(ledger, 'utf8').trim().split('\n')
  const column = (n: number): number[] => files.map(line => Number(line.split(' ')[n]))
  const inputs = column(0).reduce((a, b) => a + b)
  const megabytes = Math.ceil(Math.max(...column(2)) / 1024)
  console.log(`${inputs} inputs; the slowest took ${Math.max(...column(1))} ms; at most ${megabytes} MB were in use`)
  if (megabytes > MOST_MEGABYTES) process.exitCode = 1
} finally {
  rmSync(folder, { recursive: true })
}
