import {
  appendFileSync,
  closeSync,
  constants,
  fstatSync,
  ftruncateSync,
  lstatSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  type Stats,
  statSync,
  writeSync,
} from 'node:fs'
import { causeOf, errorCode, Failure } from '../../base/failure.ts'

const MAX_PIDFILE_BYTES = 4096

/**
 * Makes this process the one that a pidfile names, and returns the function that gives it up.
 *
 * Node cannot lock a file. So each contender keeps the file open and appends its pid, and the first one listed that
 * has the file open wins. A pid that is dead, or that another program now has, holds nothing.
 */
export function claimPidfile(path: string): () => void {
  try {
    const fd = openPidfile(path)
    try {
      contend(path, fd)
    } catch (error) {
      closeSync(fd)
      throw error
    }
    return () => {
      if (isSameFile(lstatSync(path, { throwIfNoEntry: false }), fstatSync(fd))) rmSync(path)
      closeSync(fd)
    }
  } catch (error) {
    throw new Failure(`Cannot use the pidfile ${path}: ${causeOf(error)}.`)
  }
}

function openPidfile(path: string): number {
  const existing = lstatSync(path, { throwIfNoEntry: false })
  if (existing && (!existing.isFile() || existing.size > MAX_PIDFILE_BYTES))
    throw new Failure('it exists and is not a pidfile')
  return openSync(path, constants.O_RDWR | constants.O_CREAT | constants.O_NOFOLLOW, 0o644)
}

function contend(path: string, fd: number): void {
  const file = fstatSync(fd)
  const yieldToHolder = (): void => {
    const listed = readFileSync(path, 'latin1').match(/^\d+$/gm) ?? []
    const holder = listed.find(pid => hasOpen(pid, file))
    if (holder !== undefined && holder !== `${process.pid}`)
      throw new Failure(`a daemon is already running, as process ${holder}`)
  }
  yieldToHolder()
  appendFileSync(path, `\n${process.pid}\n`)
  yieldToHolder()
  ftruncateSync(fd, writeSync(fd, `${process.pid}\n`, 0))
}

function hasOpen(pid: string, file: Stats): boolean {
  try {
    return readdirSync(`/proc/${pid}/fd`).some(fd =>
      isSameFile(statSync(`/proc/${pid}/fd/${fd}`, { throwIfNoEntry: false }), file),
    )
  } catch (error) {
    // We may not look into this process, so take it for the holder if it is the file's owner's.
    return errorCode(error) === 'EACCES' && statSync(`/proc/${pid}`, { throwIfNoEntry: false })?.uid === file.uid
  }
}

const isSameFile = (a: Stats | undefined, b: Stats): boolean => a?.dev === b.dev && a.ino === b.ino
