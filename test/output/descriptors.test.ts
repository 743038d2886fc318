import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { buildSync } from 'esbuild'
import { afterAll, beforeAll, expect, test } from 'vitest'

const PROGRAM = `
import { openStreams } from './src/output/descriptors.ts'
import { Messages } from './src/output/messages.ts'
try {
  const streams = openStreams(process.env)
  if (process.env.NONBLOCKING) process.stdout.write('') // Node makes a pipe non-blocking when it wraps it.
  const output = new Messages(streams)
  for (let n = Number(process.env.LINES); n > 0; n--) output.print('out')
  if (!process.env.QUIET) output.error('err')
  streams.report.write('report\\n')
  process.exitCode = output.close(0)
} catch (error) {
  console.error(error.message)
  process.exitCode = error.status
}`

let folder = ''
beforeAll(() => {
  folder = mkdtempSync(`${tmpdir()}/descriptors-`)
  buildSync({
    stdin: { contents: PROGRAM, resolveDir: '.' },
    bundle: true,
    platform: 'node',
    outfile: `${folder}/speak.cjs`,
  })
})
afterAll(() => rmSync(folder, { recursive: true }))

const sh = script =>
  spawnSync('sh', ['-c', `speak() { "${process.execPath}" speak.cjs; }; ${script}`], {
    cwd: folder,
    env: { PATH: process.env.PATH, LINES: '1' },
    encoding: 'utf8',
  })

test('each stream goes to its descriptor', () => {
  expect(sh('export LVM_OUT_FD=5 LVM_ERR_FD=6 LVM_REPORT_FD=7; speak 5>a 6>b 7>c; grep "" a b c')).toMatchObject({
    stdout: 'a:  out\nb:  err\nc:report\n',
    stderr: '',
  })
})

test('streams that share a destination keep their order', () => {
  expect(sh('speak 2>&1').stdout).toBe('  out\n  err\nreport\n')
})

test.each(['abc', '', '-1', '0', '99', '99999999999'])('LVM_REPORT_FD=%s is refused', value => {
  expect(sh(`export LVM_REPORT_FD=${value}; speak`)).toMatchObject({
    status: 4,
    stdout: '',
    stderr: expect.stringContaining('LVM_REPORT_FD'),
  })
})

test('a descriptor that is open for reading, or that Node opened for itself, is refused', () => {
  expect(sh('export LVM_OUT_FD=5; speak 5</dev/null').status).toBe(4)
  expect(sh('for n in $(seq 3 18); do export LVM_OUT_FD=$n; speak; printf $?; done').stdout).toBe('4'.repeat(16))
})

test('nothing is lost on a slow pipe that does not block', () => {
  expect(Number(sh('export NONBLOCKING=1 LINES=100000; speak | { sleep 0.5; wc -l; }').stdout)).toBe(100_001)
})

test('a reader that leaves early ends the output quietly', () => {
  expect(sh('export QUIET=1 LINES=100000; speak | head -1')).toMatchObject({ stdout: '  out\n', stderr: '' })
})

test('a full disk is a failure', () => {
  expect(sh('speak >/dev/full')).toMatchObject({ status: 5, stderr: expect.stringContaining('no space left') })
})
