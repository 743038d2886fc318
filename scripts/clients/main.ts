// Needs a build, what the reference VM needs, and Debian 12's clients:
//   apt-get install --no-install-recommends lvm2-dbusd dbus-daemon ansible-core python3-os-brick \
//     python3-blockdev libblockdev-lvm2
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import * as fs from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { type Answer, baselineOf, faults, leaves } from './compare.ts'
import { MACHINES, type Machine } from './machines.ts'

const USAGE = `Runs real programs on lvm2 and on lvmlens in a VM, and compares what they learn.

  npm run clients -- PATH_OF_LVM [--lvmdbusd FOLDER] [--only CLIENT]... [--reference FOLDER]

--lvmdbusd   daemons/lvmdbusd in a configured lvm2 2.03.39: that daemon, which drives the shell through ptys, runs too
--only       lvmdbusd, ansible, os-brick or blockdev
--reference  the folder of vm and machines, by default ../shared/reference`

const GUEST = fileURLToPath(new URL('guest', import.meta.url))
const LVMLENS = fileURLToPath(new URL('../../bin/lvmlens', import.meta.url))
const PROFILE = 'etc/lvm/profile/lvmdbusd.profile'
const BOOT_TRIES = 5
const FAULTS_SHOWN = 20

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    lvmdbusd: { type: 'string' },
    only: { type: 'string', multiple: true },
    reference: { type: 'string', default: '../shared/reference' },
  },
})

/** Each client's runs, named as in guest/clients.py. */
const CLIENTS = new Map([
  ['lvmdbusd', ['lvmdbusd-shell', 'lvmdbusd-exec', ...(values.lvmdbusd ? ['lvmdbusd-ptys'] : [])]],
  ['ansible', ['ansible']],
  ['os-brick', ['os-brick']],
  ['blockdev', ['blockdev']],
])

async function runMachine(machine: Machine, folder: string, job: object): Promise<void> {
  fs.mkdirSync(join(folder, 'answers'), { recursive: true })
  execFileSync('tar', ['-xJf', resolve(values.reference, 'machines', machine.name, 'root.tar.xz'), '-C', folder])
  fs.cpSync(GUEST, folder, { recursive: true })
  fs.copyFileSync(join('/', PROFILE), join(folder, PROFILE))
  fs.writeFileSync(join(folder, 'job.json'), JSON.stringify({ ...machine, ...job }))
  const disks = fs.readdirSync(join(folder, 'dev')).map(name => `dev/${name}`)
  const log = fs.openSync(join(folder, 'console.log'), 'w')
  const vm = resolve(values.reference, 'vm')
  // On a busy host the emulated kernel may fail its timer check, and panic before anything has run.
  for (let boots = 0; boots < BOOT_TRIES && !fs.existsSync(join(folder, 'booted')); boots++) {
    await once(spawn(vm, [...disks.sort(), '--', 'start.sh'], { cwd: folder, stdio: ['ignore', log, log] }), 'exit')
  }
  fs.closeSync(log)
}

function readAnswer(folder: string, run: string, side: string): Answer {
  const path = join(folder, 'answers', `${run}.${side}.json`)
  if (!fs.existsSync(path)) return { starts: [], failure: 'the VM ended first (see console.log)' }
  return JSON.parse(fs.readFileSync(path, 'utf8'))
}

/** Prints the client's line, and gives true if it learnt the same everywhere. */
function judge(client: string, work: string): boolean {
  const found: string[] = []
  let [compared, starts] = [0, 0]
  for (const machine of MACHINES) {
    for (const run of CLIENTS.get(client) ?? []) {
      const folder = join(work, machine.name)
      const answers = { lvm2: readAnswer(folder, baselineOf(run), 'lvm2'), lvmlens: readAnswer(folder, run, 'lvmlens') }
      for (const fault of faults(run, machine, answers)) found.push(`  ${machine.name}, ${run}: ${fault}`)
      compared += leaves(answers.lvm2.learnt).size
      starts += answers.lvmlens.starts.length
    }
  }
  const verdict = found.length > 0 ? `DIFFERS (${found.length})` : `agrees on ${compared} values`
  console.log([`${client}: ${verdict}; started lvmlens ${starts} times`, ...found.slice(0, FAULTS_SHOWN)].join('\n'))
  return found.length === 0
}

async function main(lvm: string, clients: readonly string[]): Promise<number> {
  const work = fs.mkdtempSync(join(tmpdir(), 'lvmlens-clients-'))
  const links = join(work, 'links')
  execFileSync(LVMLENS, ['link', links])
  const names = clients.flatMap(client => CLIENTS.get(client) ?? [])
  const onLvm2 = [...new Set(names.map(baselineOf))]
  const runs = [...onLvm2.map(run => [run, 'lvm2']), ...names.map(run => [run, 'lvmlens'])]
  const job = { lvm, links, runs, lvmdbusd: values.lvmdbusd && resolve(values.lvmdbusd) }
  await Promise.all(MACHINES.map(machine => runMachine(machine, join(work, machine.name), job)))
  if (clients.map(client => judge(client, work)).includes(false)) {
    console.error(`The answers and each VM's console.log are kept in ${work}.`)
    return 1
  }
  fs.rmSync(work, { recursive: true })
  return 0
}

const [lvm, ...extra] = positionals
const clients = values.only ?? [...CLIENTS.keys()]
if (lvm && fs.existsSync(lvm) && extra.length === 0 && clients.every(client => CLIENTS.has(client))) {
  process.exitCode = await main(resolve(lvm), clients)
} else {
  console.error(USAGE)
  process.exitCode = 2
}
