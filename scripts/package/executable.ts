import { execFileSync } from 'node:child_process'
import { readdirSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import { build } from 'rolldown'

type Sea = (entry: string, options: object) => Promise<void>

const CHUNKS = 'dist/program'

/** Puts the built program into a copy of the Node that runs this, which is also the one that made its bytecode. */
export async function makeExecutable(output: string, work: string): Promise<void> {
  const entry = join(work, 'entry.cjs')
  await build({ input: 'packaging/executable.cjs', platform: 'node', output: { file: entry, format: 'cjs' } })
  const assets = Object.fromEntries(readdirSync(CHUNKS).map(name => [name, resolve(CHUNKS, name)]))

  // pkg runs `npx postject` in its temporary folder, and finds ours only if that lies inside the project.
  process.env.TMPDIR = work
  rmSync(output, { force: true })
  const sea: Sea = createRequire(import.meta.url)('@yao-pkg/pkg/lib-es5/sea').default
  const target = { nodeRange: `node${process.versions.node}`, platform: 'linux', arch: process.arch, output }
  await sea(entry, { useLocalNode: true, targets: [target], seaConfig: { assets } })

  // pkg hides a failed injection, which leaves a plain Node.
  const version = execFileSync(output, ['version'], { encoding: 'utf8', env: {} })
  if (!version.includes('lvmlens')) throw new Error(`${output} is not lvmlens.`)
}
