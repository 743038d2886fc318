import { spawn } from 'node:child_process'
import { closeSync, writeSync } from 'node:fs'
import { Readable } from 'node:stream'
import { text } from 'node:stream/consumers'
import { causeOf, Failure } from '../../base/failure.ts'
import type { Environment } from '../../base/files.ts'
import { ownArguments } from '../../base/own-program.ts'

// Node cannot fork. So the program starts itself again, and the copy says on a pipe how its start went.
const PIPE_VARIABLE = 'LVMLENS_DETACHED'
const PIPE_FD = 3
const READY = 'ready'

export interface DetachOptions {
  readonly cwd?: string
  readonly keepStderr?: boolean
}

/** Runs `lvmlens ARGS` in a session of its own, and returns once it has called `reportStart`. */
export async function detach(args: readonly string[], environment: Environment, options: DetachOptions): Promise<void> {
  const inherited = Object.entries(environment).filter(([name]) => !/^LVM_\w+_FD$/.test(name))
  const child = spawn(process.execPath, [...ownArguments(), ...args], {
    argv0: 'lvmlens',
    cwd: options.cwd,
    detached: true,
    env: { ...Object.fromEntries(inherited), [PIPE_VARIABLE]: '1' },
    stdio: ['ignore', 'ignore', options.keepStderr ? 'inherit' : 'ignore', 'pipe'],
  })
  child.unref()
  const pipe = child.stdio[PIPE_FD]
  const outcome = await new Promise<string>(resolve => {
    child.on('error', error => resolve(`Cannot start a background process: ${causeOf(error)}.`))
    if (pipe instanceof Readable) text(pipe).then(resolve, () => resolve(''))
  })
  if (outcome !== READY) throw new Failure(outcome || 'The background process ended before it was ready.')
}

export const isDetached = (environment: Environment): boolean => environment[PIPE_VARIABLE] === '1'

/** Tells the process that waits in `detach` that the start went well, or why it did not. */
export function reportStart(failure?: Failure): void {
  try {
    writeSync(PIPE_FD, failure?.message ?? READY)
    closeSync(PIPE_FD)
  } catch {
    // Nobody waits any more, which is no reason to stop.
  }
}
