import { writeSync } from 'node:fs'
import { resolve } from 'node:path'
import manifest from '../../package.json' with { type: 'json' }
import { Failure } from '../base/failure.ts'
import { Status } from '../base/status.ts'
import { createCacheService } from '../lvmetad/cache/service.ts'
import { detach, isDetached, reportStart } from '../lvmetad/daemon/detach.ts'
import { isSocketActivated } from '../lvmetad/daemon/listen.ts'
import { createLog } from '../lvmetad/daemon/log.ts'
import { runDaemon } from '../lvmetad/daemon/run.ts'
import { DEFAULT_PIDFILE, DEFAULT_SOCKET, PROTOCOL } from '../lvmetad/protocol/names.ts'
import type { Context, Handlers } from './support/context.ts'

const STDERR = 2

export const handlers: Handlers<'lvmetad'> = {
  serve: context => (context.invocation.options.has('version') ? printVersion(context) : serve(context)),
}

function printVersion({ out }: Context): Status {
  out.write(`lvmetad version: lvmlens ${manifest.version}, protocol ${PROTOCOL.version}\n`)
  return Status.ok
}

async function serve({ invocation: { options }, env }: Context): Promise<Status> {
  const socket = resolve(options.last('socket') ?? (env.LVM_LVMETAD_SOCKET || DEFAULT_SOCKET))
  const pidfile = resolve(options.last('pidfile') ?? (env.LVM_LVMETAD_PIDFILE || DEFAULT_PIDFILE))
  const idleSeconds = Number(options.last('timeout') ?? 0)
  const levels = options.last('log') ?? ''
  const log = createLog(levels, writeLog)
  const activated = isSocketActivated(env)
  const detached = isDetached(env)

  // systemd watches the process to which it gave the socket, so that one stays.
  if (!options.has('foreground') && !activated && !detached) {
    const args = ['-s', socket, '-p', pidfile, '-t', `${idleSeconds}`, ...(levels ? ['-l', levels] : [])]
    await detach(['lvmetad', ...args], env, { cwd: '/', keepStderr: levels !== '' })
    return Status.ok
  }
  try {
    const onReady = (): void => (detached ? reportStart() : undefined)
    const service = createCacheService(log)
    await runDaemon(service, { socket: activated ? undefined : socket, pidfile, idleSeconds, log, onReady })
    return Status.ok
  } catch (error) {
    if (!detached || !(error instanceof Failure)) throw error
    reportStart(error)
    return error.status
  }
}

/** At once, unlike a command's buffered output. */
function writeLog(text: string): void {
  try {
    writeSync(STDERR, text)
  } catch {
    // A log that nobody reads must not stop the daemon.
  }
}
