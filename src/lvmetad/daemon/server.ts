import { createServer, type Socket } from 'node:net'
import { causeOf } from '../../base/failure.ts'
import { limits } from '../../base/limits.ts'
import { type ConnectionLimits, converse } from './connection.ts'
import { adoptSocket, createSocket } from './listen.ts'
import type { Log } from './log.ts'
import type { Service } from './service.ts'

export interface ServerOptions {
  /** The socket to make; undefined to take the one that systemd has handed over. */
  readonly socket: string | undefined
  /** Stop after so long with no client; 0 for never. */
  readonly idleSeconds: number
  readonly log: Log
  readonly limits?: ConnectionLimits
}

export interface RunningServer {
  /** Takes no more clients, and gives those that it has a moment to finish. */
  stop(): void
  readonly stopped: Promise<void>
}

const DEFAULT_LIMITS: ConnectionLimits = { requestBytes: limits.requestBytes, stallMilliseconds: 60_000 }
const GRACE_MILLISECONDS = 2000
const LONGEST_TIMER = 2 ** 31 - 1

export async function startServer(service: Service, options: ServerOptions): Promise<RunningServer> {
  const { log, idleSeconds } = options
  const clients = new Set<Socket>()
  let idleTimer: NodeJS.Timeout | undefined

  // Half open, so that a client may send its last request, shut its side and still get the reply.
  const server = createServer({ allowHalfOpen: true }, async socket => {
    clearTimeout(idleTimer)
    clients.add(socket)
    await converse(socket, service, options.limits ?? DEFAULT_LIMITS, log)
    clients.delete(socket)
    watchIdleness()
  })

  function watchIdleness(): void {
    if (idleSeconds > 0 && clients.size === 0 && server.listening)
      idleTimer = setTimeout(stop, Math.min(idleSeconds * 1000, LONGEST_TIMER))
  }

  function stop(): void {
    if (!server.listening) return
    clearTimeout(idleTimer)
    server.close()
    setTimeout(() => {
      for (const socket of clients) socket.destroy()
    }, GRACE_MILLISECONDS).unref()
  }

  await (options.socket === undefined ? adoptSocket(server) : createSocket(server, options.socket))
  server.on('error', error => log('error', `Cannot accept a connection: ${causeOf(error)}.`))
  watchIdleness()
  return { stop, stopped: new Promise(resolve => server.once('close', resolve)) }
}
