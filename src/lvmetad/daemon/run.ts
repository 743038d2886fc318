import { writeFileSync } from 'node:fs'
import { causeOf } from '../../base/failure.ts'
import type { Log } from './log.ts'
import { claimPidfile } from './pidfile.ts'
import { type ServerOptions, startServer } from './server.ts'
import type { Service } from './service.ts'

export interface DaemonOptions extends ServerOptions {
  readonly pidfile: string
  readonly onReady: () => void
}

const STOP_SIGNALS = ['SIGTERM', 'SIGINT', 'SIGHUP', 'SIGQUIT', 'SIGALRM'] as const

/** Makes this process a daemon that serves until a signal or idleness stops it, and then cleans up. */
export async function runDaemon(service: Service, options: DaemonOptions): Promise<void> {
  const releasePidfile = claimPidfile(options.pidfile)
  const starting = startServer(service, options)
  // Signals are caught from before the socket appears, so that none leaves it behind.
  const stop = (): void => void starting.then(server => server.stop()).catch(() => {})
  for (const signal of STOP_SIGNALS) process.on(signal, stop)
  try {
    const server = await starting
    // systemd sets the score that its unit asks for.
    if (options.socket !== undefined) shelterFromOomKiller(options.log)
    options.log('info', `Listening on ${options.socket ?? 'the socket from systemd'}.`)
    options.onReady()
    await server.stopped
    options.log('info', 'Stopped.')
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, stop)
    releasePidfile()
  }
}

function shelterFromOomKiller(log: Log): void {
  try {
    writeFileSync('/proc/self/oom_score_adj', '-1000')
  } catch (error) {
    log('warn', `No shelter from the OOM killer: ${causeOf(error)}.`)
  }
}
