import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import * as fs from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { drawFormat, drawSelection, type Sample } from './draw.ts'
import { Random } from './random.ts'
import { everyField, type Question, REPORTS, STANDARD_QUESTIONS } from './reports.ts'

export interface Recording {
  readonly lvm: string
  readonly vm: string
  readonly seed: number
  /** How many commands are drawn for the active machine. A quarter as many go to the inactive one. */
  readonly count: number
}

interface Case extends Question {
  readonly id: number
  readonly state: 'active' | 'inactive'
}

interface Answer {
  readonly status: number
  readonly stdout: string
  readonly stderr: string
}

const GUEST = fileURLToPath(new URL('guest.sh', import.meta.url))

/** The shell's status for a program that a signal ended. */
const KILLED = 128

const quoted = (word: string): string => `'${word.replaceAll("'", `'\\''`)}'`

/** Builds a machine in the VM, and leaves root.tar.xz and cases.jsonl.gz in the folder. */
export async function record(setup: string, folder: string, recording: Recording): Promise<void> {
  fs.mkdirSync(folder, { recursive: true })
  const work = fs.mkdtempSync(join(folder, 'work-'))
  const write = (name: string, text: string): void => fs.writeFileSync(join(work, name), text)
  try {
    const script = fs.readFileSync(setup, 'utf8')
    const survey = REPORTS.map((report, n) => answerLine(`survey${n}`, everyField(report, '--reportformat', 'json')))
    write('setup.sh', script)
    write('survey.sh', survey.join(''))
    write('start.sh', `LVM=${quoted(recording.lvm)}\n${fs.readFileSync(GUEST, 'utf8')}`)

    const guest = spawn(recording.vm, [...makeDisks(script, work), '--', 'start.sh'], { cwd: work, stdio: 'inherit' })
    const ended = once(guest, 'exit')
    // Selections are drawn from the machine's own values, so the guest waits for them once it is built.
    while (!fs.existsSync(join(work, 'surveyed'))) {
      if (await Promise.race([ended, sleep(500)])) throw new Error(`The VM ended before ${setup} did.`)
    }
    const cases = drawCases(work, recording)
    for (const state of ['active', 'inactive']) {
      const lines = cases.filter(one => one.state === state).map(one => answerLine(String(one.id), one))
      write(`${state}.sh`, lines.join(''))
    }
    write('drawn', '')
    await ended

    const answered = cases.map(one => ({ ...one, expect: readAnswer(work, String(one.id)) }))
    const lines = answered.filter(isSound).map(one => `${JSON.stringify(one)}\n`)
    fs.writeFileSync(join(folder, 'cases.jsonl.gz'), gzipSync(lines.join('')))
    execFileSync('tar', ['-cS', '-I', 'xz -1', '-f', join(folder, 'root.tar.xz'), '-C', join(work, 'root'), '.'])
  } finally {
    fs.rmSync(work, { recursive: true })
  }
}

/** There is nothing to compare where lvm2 crashed, or wrote JSON that is not valid. */
function isSound({ argv, expect }: Case & { readonly expect: Answer }): boolean {
  if (expect.status >= KILLED) return false
  try {
    return !argv.includes('json_std') || expect.status !== 0 || Boolean(JSON.parse(expect.stdout))
  } catch {
    return false
  }
}

/** Makes the sparse files that the script's `# disks:` line asks for. */
function makeDisks(script: string, work: string): string[] {
  fs.mkdirSync(join(work, 'root/dev'), { recursive: true })
  const sizes = /^# disks: (.+)$/m.exec(script)?.[1]?.split(' ') ?? []
  return sizes.map((size, n) => {
    const path = `root/dev/vd${String.fromCharCode('a'.charCodeAt(0) + n)}`
    fs.writeFileSync(join(work, path), '')
    fs.truncateSync(join(work, path), bytesIn(size))
    return path
  })
}

/** Reads a size such as 64M. */
const bytesIn = (size: string): number => Number.parseInt(size, 10) * 1024 ** ('KMGT'.indexOf(size.slice(-1)) + 1)

function drawCases(work: string, { seed, count }: Recording): Case[] {
  const random = new Random(seed)
  const sampled = REPORTS.map((report, n) => ({ report, sample: readSample(work, `survey${n}`) }))
  const draw = (_: unknown, n: number): Question => {
    const { report, sample } = random.pick(sampled)
    return n % 3 === 0 ? drawFormat(random, report) : drawSelection(random, report, sample)
  }
  const questions = (state: Case['state'], length: number) =>
    [...STANDARD_QUESTIONS, ...Array.from({ length }, draw)].map(question => ({ state, ...question }))
  return [...questions('active', count), ...questions('inactive', count / 4)].map((one, n) => ({ id: n + 1, ...one }))
}

function answerLine(name: string, { argv, env = {} }: Question): string {
  const variables = Object.entries(env).map(([key, value]) => `${key}=${quoted(value)}`)
  return `${[...variables, 'answer', name, ...argv.map(quoted)].join(' ')}\n`
}

function readAnswer(work: string, name: string): Answer {
  const read = (part: string): string => fs.readFileSync(join(work, 'answers', `${name}.${part}`), 'utf8')
  return { status: Number(read('status')), stdout: read('stdout'), stderr: read('stderr') }
}

function readSample(work: string, name: string): Sample {
  const { status, stdout } = readAnswer(work, name)
  if (status >= KILLED) return []
  const document: { report: Record<string, Sample>[] } = JSON.parse(stdout)
  return document.report.flatMap(section => Object.values(section).flat())
}
