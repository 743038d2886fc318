import { causeOf, errorCode } from '../../base/failure.ts'
import type { Environment } from '../../base/files.ts'

export interface Outcome {
  readonly result: 'succeeded' | 'failed' | 'not-installed'
  readonly stdout: string
  /** Why it did not succeed, on one line. */
  readonly complaint: string
}

export interface Input {
  readonly text?: string
  /** An open file, which the program gets as descriptor 3. */
  readonly descriptor?: number
}

/** Runs a program to its end. No shell ever sees the arguments. */
export type Run = (program: string, args: readonly string[], input?: Input) => Outcome

export function installedPrograms(env: Environment): Run {
  const { spawnSync } = process.getBuiltinModule('node:child_process')
  // udev and cron start programs without the sbin folders on their PATH.
  const PATH = [env.PATH, '/usr/sbin', '/usr/bin', '/sbin', '/bin'].filter(Boolean).join(':')
  return (program, args, { text = '', descriptor } = {}) => {
    const { error, status, signal, stdout, stderr } = spawnSync(program, args, {
      env: { ...env, PATH, LC_ALL: 'C' },
      input: text,
      stdio: ['pipe', 'pipe', 'pipe', descriptor ?? 'ignore'],
      encoding: 'utf8',
      maxBuffer: Number.POSITIVE_INFINITY,
    })
    if (status === 0) return { result: 'succeeded', stdout, complaint: '' }
    const said = stderr?.trim().split('\n')[0]?.trim().replace(/\.$/, '')
    const complaint = said || (error ? causeOf(error) : `it ended with ${signal ?? `status ${status}`}`)
    return { result: errorCode(error) === 'ENOENT' ? 'not-installed' : 'failed', stdout: stdout ?? '', complaint }
  }
}
