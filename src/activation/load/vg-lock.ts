import { closeSync, fstatSync, mkdirSync, openSync, rmSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { causeOf, Failure } from '../../base/failure.ts'
import type { Run } from './programs.ts'

export interface Locking {
  readonly run: Run
  readonly folder: string
  readonly wait: boolean
  /** Told why there is no lock. Early in a boot there may be nowhere to keep one, and activation must go on. */
  goingWithout(reason: string): void
}

/** Does some work under the lock that lvm2 takes on a VG, which keeps both lvm2 and other runs of ours out. */
export async function withVgLock<T>(vgName: string, locking: Locking, work: () => Promise<T>): Promise<T> {
  const path = join(locking.folder, `V_${vgName}`)
  const descriptor = acquire(path, locking)
  try {
    return await work()
  } finally {
    if (descriptor !== undefined) {
      rmSync(path, { force: true })
      closeSync(descriptor)
    }
  }
}

function acquire(path: string, locking: Locking): number | undefined {
  for (;;) {
    const descriptor = open(path, locking)
    if (descriptor === undefined) return undefined
    // Node has no flock(2). The lock belongs to the open file, so it outlives the program that takes it for us.
    const { result } = locking.run('flock', locking.wait ? ['-x', '3'] : ['-x', '-n', '3'], { descriptor })
    // Each holder removes the file as it lets go, so we may have locked one that no longer counts.
    if (result === 'succeeded' && statSync(path, { throwIfNoEntry: false })?.ino === fstatSync(descriptor).ino)
      return descriptor
    closeSync(descriptor)
    if (result === 'failed') throw new Failure(`its lock, ${path}, cannot be had`)
    if (result === 'not-installed') return void locking.goingWithout('flock is not installed')
  }
}

function open(path: string, { folder, goingWithout }: Locking): number | undefined {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 })
    return openSync(path, 'a', 0o600)
  } catch (error) {
    goingWithout(`cannot open ${path}: ${causeOf(error)}`)
    return undefined
  }
}
