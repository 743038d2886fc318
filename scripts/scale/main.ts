// Times reports on a VG and on one ten times as large. Needs a build and GNU time.
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { type Shape, writeImages } from './images.ts'

const RUNS = 3
const JOBS: readonly [name: string, argv: string[], shape: (scale: number) => Shape][] = [
  ['LVs', ['lvs'], scale => ({ pvs: 4, copies: 4, lvs: 10_000 * scale, segmentsEach: 1 })],
  ['PVs', ['pvs'], scale => ({ pvs: 300 * scale, copies: 3, lvs: 300 * scale, segmentsEach: 1 })],
  [
    'segments',
    ['lvs', '--segments', '-o', '+devices'],
    scale => ({ pvs: 4, copies: 4, lvs: 1, segmentsEach: 10_000 * scale }),
  ],
]

function withImages<T>(shape: Shape, use: (paths: string[]) => T): T {
  const folder = mkdtempSync(join(tmpdir(), 'scale-'))
  try {
    return use(writeImages(folder, shape))
  } finally {
    rmSync(folder, { recursive: true })
  }
}

/** The median run. */
function measure(command: readonly string[]): string {
  const runs = Array.from({ length: RUNS }, () => {
    const start = performance.now()
    const { status, stdout, stderr } = spawnSync('/usr/bin/time', ['-f', '%M', ...command], {
      encoding: 'utf8',
      maxBuffer: 1 << 30,
      env: { PATH: process.env.PATH },
    })
    const ms = performance.now() - start
    if (status !== 0 || !/^\d+\n$/.test(stderr)) throw new Error(`${command[0]} failed: ${stderr.slice(0, 500)}`)
    const rows = stdout.split('\n').length - 2
    return { ms, text: `${rows} rows, ${ms.toFixed(0)} ms, ${(Number(stderr) / 1024).toFixed(0)} MB` }
  })
  return runs.sort((a, b) => a.ms - b.ms)[RUNS >> 1]?.text ?? ''
}

const report = (argv: readonly string[], paths: readonly string[]): string[] => [
  'bin/lvmlens',
  ...argv,
  ...paths.map(path => `--from=${path}`),
]

for (const [name, argv, shape] of JOBS)
  for (const scale of [1, 10])
    console.log(`${name}: ${withImages(shape(scale), paths => measure(report(argv, paths)))}`)
