import { spawn } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

const USAGE = `Sends 10,000 commands to one shell, and fails if its memory or its descriptors grow. Needs a build, and Linux.

  tsx scripts/check-shell-memory.ts --from PATH
  tsx scripts/check-shell-memory.ts --devices LIST`

const LVMLENS = fileURLToPath(new URL('../bin/lvmlens', import.meta.url))
const PROMPT = 'lvm> '
const [WINDOWS, COMMANDS_PER_WINDOW] = [10, 1000]
/** Node's heap and compiled code take this many windows to reach their working size. */
const WARM_UP = 4
const TOLERATED_MIB = 5

/** Most lines are new each time, so that a cache that never forgets will show. */
const MIX: readonly ((source: string, n: number) => string)[] = [
  source => `lvs ${source} -a -o +devices`,
  (source, n) => `vgs ${source} --config 'report/separator="${n}"'`,
  (source, n) => `pvs ${source} -S 'pv_name =~ "d|${n}"' --reportformat json`,
  source => `fullreport ${source} --reportformat json -S vg_seqno=0`,
  source => `vgdisplay ${source}`,
  (source, n) => `lvs ${source} absent${n}/lv`,
  (source, n) => `lvs ${source} -o field${n}`,
  (source, n) => `lvs ${source} --option${n}`,
  (_, n) => `command${n}`,
  () => 'lastlog',
]

interface Sample {
  readonly mib: number
  readonly descriptors: number
}

function sample(pid: number | undefined): Sample {
  const kib = /^VmRSS:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]
  return { mib: Number(kib) / 1024, descriptors: readdirSync(`/proc/${pid}/fd`).length }
}

/** Memory rises and falls between collections, so a window is judged by its lowest point. */
const lowest = (samples: readonly Sample[]): Sample => samples.reduce((a, b) => (b.mib < a.mib ? b : a))

async function measure(option: string, value: string): Promise<Sample[]> {
  const shell = spawn(LVMLENS, option === '--from' ? [option, value] : [], { stdio: ['pipe', 'pipe', 'ignore'] })
  const source = option === '--from' ? '' : `${option} ${value}`
  const samples: Sample[] = []
  let answer = ''
  for await (const text of shell.stdout.setEncoding('utf8')) {
    answer += text
    if (!answer.endsWith(PROMPT)) continue
    const n = samples.length
    if (n % MIX.length === 1 && !answer.includes('LSize')) break
    answer = ''
    samples.push(sample(shell.pid))
    if (n === WINDOWS * COMMANDS_PER_WINDOW) break
    shell.stdin.write(`${MIX[n % MIX.length]?.(source, n)}\n`)
  }
  shell.kill()
  if (samples.length <= WINDOWS * COMMANDS_PER_WINDOW) throw new Error(`Command ${samples.length} found no LVs.`)
  const window = (n: number): Sample[] => samples.slice(n * COMMANDS_PER_WINDOW + 1, (n + 1) * COMMANDS_PER_WINDOW + 1)
  return Array.from({ length: WINDOWS }, (_, n) => lowest(window(n)))
}

function isFlat(windows: readonly Sample[]): boolean {
  const [before, after] = [lowest(windows.slice(WARM_UP, WARM_UP + 2)), lowest(windows.slice(-2))]
  return after.mib - before.mib <= TOLERATED_MIB && after.descriptors <= before.descriptors
}

const [option, value, ...extra] = process.argv.slice(2)
if ((option === '--from' || option === '--devices') && value && extra.length === 0) {
  const windows = await measure(option, value)
  console.log(`MiB resident, by thousand commands: ${windows.map(({ mib }) => mib.toFixed(0)).join(' ')}`)
  console.log(`Open descriptors: ${windows.map(({ descriptors }) => descriptors).join(' ')}`)
  console.log(isFlat(windows) ? 'Flat.' : 'The shell grows.')
  process.exitCode = isFlat(windows) ? 0 : 1
} else {
  console.error(USAGE)
  process.exitCode = 2
}
