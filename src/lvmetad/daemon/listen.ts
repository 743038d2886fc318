import { once } from 'node:events'
import { lstatSync, mkdirSync, rmSync } from 'node:fs'
import { connect, type Server } from 'node:net'
import { dirname } from 'node:path'
import { causeOf, errorCode, Failure } from '../../base/failure.ts'
import type { Environment } from '../../base/files.ts'
import { socketAddress } from '../protocol/socket-path.ts'

const SYSTEMD_FIRST_FD = 3

/** Whether systemd has handed this very process one listening socket. */
export const isSocketActivated = (environment: Environment): boolean =>
  environment.SD_ACTIVATION === '1' && environment.LISTEN_FDS === '1' && environment.LISTEN_PID === `${process.pid}`

export async function adoptSocket(server: Server): Promise<void> {
  try {
    await once(server.listen({ fd: SYSTEMD_FIRST_FD }), 'listening')
  } catch (error) {
    throw new Failure(`Cannot listen on descriptor ${SYSTEMD_FIRST_FD} from systemd: ${causeOf(error)}.`)
  }
}

/** Listens on a new socket that only its owner can reach. Closing the server removes it. */
export async function createSocket(server: Server, path: string): Promise<void> {
  const address = socketAddress(path)
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 })
    await removeStaleSocket(address.path)
    // A chmod afterwards would leave a moment in which anyone could connect.
    const umask = process.umask(0o177)
    try {
      server.listen(address)
    } finally {
      process.umask(umask)
    }
    await once(server, 'listening')
  } catch (error) {
    throw new Failure(`Cannot listen on ${path}: ${causeOf(error)}.`)
  }
}

async function removeStaleSocket(path: string): Promise<void> {
  const existing = lstatSync(path, { throwIfNoEntry: false })
  if (!existing) return
  if (!existing.isSocket()) throw new Failure('it exists and is not a socket')
  if (await isListening(path)) throw new Failure('a daemon is already running there')
  rmSync(path, { force: true })
}

async function isListening(path: string): Promise<boolean> {
  const probe = connect({ path })
  try {
    await once(probe, 'connect')
    return true
  } catch (error) {
    if (errorCode(error) === 'ECONNREFUSED') return false
    throw error
  } finally {
    probe.destroy()
  }
}
