import { type ChildProcess, spawn } from 'node:child_process'
import { ownArguments } from '../base/own-program.ts'
import type { Session } from '../run/session.ts'
import type { Request } from './worker.ts'

/**
 * Runs a terminal's commands in a second process. A command may be deep in a report or waiting on a dead disk, where
 * no handler could run; Ctrl-C ends that process at once, and the next command starts another.
 */
export class WorkerProcess {
  #child: ChildProcess | undefined

  constructor(private readonly session: Session) {}

  /** Undefined if the worker ended before it answered. */
  ask(request: Request): Promise<string | undefined> {
    const child = this.#child?.connected ? this.#child : this.start()
    return new Promise(resolve => {
      const finish = (answer: unknown): void => {
        child.off('message', finish).off('disconnect', finish).off('error', finish)
        resolve(typeof answer === 'string' ? answer : undefined)
      }
      child.on('message', finish).on('disconnect', finish).on('error', finish)
      child.send(request)
    })
  }

  stop(): void {
    this.#child?.kill('SIGKILL')
    this.#child = undefined
  }

  private start(): ChildProcess {
    const { env, source } = this.session
    const sourceOptions = source.from.map(path => `--from=${path}`)
    if (source.allowOutsideFiles) sourceOptions.push('--allow-outside-files')
    this.#child = spawn(process.execPath, [...ownArguments(), ...sourceOptions], {
      argv0: 'lvmlens',
      env: { ...env, LVMLENS_SHELL_WORKER: '1' },
      stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
    })
    return this.#child
  }
}
