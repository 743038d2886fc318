import { fstatSync, readdirSync, readlinkSync, writeSync } from 'node:fs'
import { errorCode, Failure } from '../base/failure.ts'
import type { Environment } from '../base/files.ts'
import { once } from '../base/once.ts'
import { Status } from '../base/status.ts'
import type { Stream, Streams } from './streams.ts'
import { WriteQueue } from './write-queue.ts'

const STDOUT = 1
const STDERR = 2

/** The process's streams, as LVM_OUT_FD, LVM_ERR_FD and LVM_REPORT_FD direct them. A bad value is a Failure with status 4. */
export function openStreams(env: Environment): Streams {
  const queue = new WriteQueue()
  const out = descriptorIn(env, 'LVM_OUT_FD') ?? STDOUT
  const err = descriptorIn(env, 'LVM_ERR_FD') ?? STDERR
  const report = descriptorIn(env, 'LVM_REPORT_FD') ?? STDOUT
  const streams = new Map<number, Stream>()
  const stream = (fd: number): Stream => {
    const found = streams.get(fd) ?? descriptorStream(fd, queue, fd === err)
    streams.set(fd, found)
    return found
  }
  return {
    out: stream(out),
    err: stream(err),
    report: stream(report),
    stdout: stream(STDOUT),
    flush: () => queue.finish(),
  }
}

function descriptorStream(fd: number, queue: WriteQueue, urgent: boolean): Stream {
  const isTerminal = once(() => isTty(fd))
  return {
    get isTerminal() {
      return isTerminal()
    },
    write(data) {
      queue.add(fd, data)
      if (urgent) queue.drain()
    },
  }
}

function isTty(fd: number): boolean {
  if (!fstatSync(fd).isCharacterDevice()) return false
  const { isatty }: typeof import('node:tty') = require('node:tty')
  return isatty(fd)
}

function descriptorIn(env: Environment, name: string): number | undefined {
  const text = env[name]
  if (text === undefined) return undefined
  const refusal = (reason: string): Failure => new Failure(`${name}=${text}: ${reason}.`, Status.initFailed)
  if (!/^\s*\+?\d+$/.test(text)) throw refusal('not the number of a file descriptor')
  const fd = Number(text)
  if (fd === 0) throw refusal('standard input cannot take output')
  if (!isWritable(fd) || isNodesOwnPipe(fd)) throw refusal('no such descriptor is open for writing')
  return fd
}

function isWritable(fd: number): boolean {
  try {
    writeSync(fd, '')
    return true
  } catch (error) {
    return !['EBADF', 'EINVAL', 'ERR_OUT_OF_RANGE'].includes(errorCode(error) ?? '')
  }
}

/** Node keeps pipes to itself on low descriptors. A number that the caller left closed may have become one of them. */
function isNodesOwnPipe(fd: number): boolean {
  const ours = openFiles('self')
  const pipe = ours.get(String(fd))
  if (fd <= STDERR || !pipe?.startsWith('pipe:')) return false
  const holdsReadEnd = [...ours].some(([other, target]) => target === pipe && !isWritable(Number(other)))
  return holdsReadEnd && ![...openFiles(String(process.ppid)).values()].includes(pipe)
}

/** What each descriptor of a process refers to, as far as /proc tells. */
function openFiles(pid: string): Map<string, string | undefined> {
  const folder = `/proc/${pid}/fd`
  const names = attempt(() => readdirSync(folder)) ?? []
  return new Map(names.map(name => [name, attempt(() => readlinkSync(`${folder}/${name}`))]))
}

function attempt<T>(read: () => T): T | undefined {
  try {
    return read()
  } catch {
    return undefined
  }
}
