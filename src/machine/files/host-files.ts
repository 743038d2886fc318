import { readdirSync, readFileSync, type Stats, statSync } from 'node:fs'
import { errorCode, Failure } from '../../base/failure.ts'
import type { Files } from '../../base/files.ts'
import { limits } from '../../base/limits.ts'
import { ReadFailure } from '../io/disks.ts'

const ABSENT = ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE']

/** Runs a call on the file system. A path that leads nowhere gives undefined, and other trouble a Failure. */
export function unlessAbsent<T>(path: string, call: () => T): T | undefined {
  try {
    return call()
  } catch (error) {
    if (ABSENT.includes(errorCode(error) ?? '')) return undefined
    throw new ReadFailure(path, error)
  }
}

export function statOf(path: string): Stats | undefined {
  return unlessAbsent(path, () => statSync(path, { throwIfNoEntry: false }))
}

/** The files of the host that this program runs on, whatever `--from` names. */
export const hostFiles: Files = {
  read(path) {
    const stats = statOf(path)
    if (!stats?.isFile()) return undefined
    if (stats.size > limits.textFileBytes) {
      throw new Failure(`Cannot read ${path}: a text file may have at most ${limits.textFileBytes} bytes.`)
    }
    return unlessAbsent(path, () => readFileSync(path))
  },
  list: path => unlessAbsent(path, () => readdirSync(path).sort()) ?? [],
}
