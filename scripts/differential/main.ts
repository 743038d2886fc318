import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { record } from './record.ts'

const USAGE = `Compares lvmlens with lvm2 on machines that lvm2 builds in a VM.

  tsx scripts/differential/main.ts --out FOLDER [--lvm PROGRAM] [--seed N] [--count N] [SETUP.sh...]

With --lvm, builds each machine (by default, all in scripts/differential/machines) and records lvm2's answers to
--count drawn commands into FOLDER. Then, or without --lvm, replays what FOLDER holds against bin/lvmlens.
--reference names the folder of the programs vm and check, by default ../shared/reference.`

const MACHINES = fileURLToPath(new URL('machines', import.meta.url))

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    out: { type: 'string' },
    lvm: { type: 'string' },
    seed: { type: 'string', default: '1' },
    count: { type: 'string', default: '200' },
    reference: { type: 'string', default: '../shared/reference' },
  },
})

async function main(out: string): Promise<number> {
  const setups = positionals.length > 0 ? positionals : readdirSync(MACHINES).map(name => join(MACHINES, name))
  const nameOf = (setup: string): string => basename(setup, '.sh')
  if (values.lvm) {
    const [lvm, vm] = [resolve(values.lvm), resolve(values.reference, 'vm')]
    for (const [n, setup] of setups.entries()) {
      console.log(`Recording ${nameOf(setup)}`)
      const seed = Number(values.seed) * setups.length + n
      await record(setup, resolve(out, nameOf(setup)), { lvm, vm, seed, count: Number(values.count) })
    }
  }
  const options = ['--machines', out, '--machine', setups.map(nameOf).join(), '--show', '20']
  return spawnSync(resolve(values.reference, 'check'), options, { stdio: 'inherit' }).status ?? 1
}

if (values.out) process.exitCode = await main(values.out)
else {
  console.error(USAGE)
  process.exitCode = 2
}
