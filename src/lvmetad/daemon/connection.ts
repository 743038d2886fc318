import type { Socket } from 'node:net'
import { causeOf, Failure } from '../../base/failure.ts'
import { Deframer, frame } from '../protocol/framing.ts'
import type { Log } from './log.ts'
import { respond, type Service } from './service.ts'

export interface ConnectionLimits {
  readonly requestBytes: number
  /** How long a client may pause within a request or leave a reply unread. Between requests it may rest for ever. */
  readonly stallMilliseconds: number
}

// The daemon only stores and returns text, and Latin-1 gives back every byte as it came.
const ENCODING = 'latin1'

/**
 * Answers a client's requests in order until it leaves or misbehaves.
 * Nothing more is read until a reply has gone, so a client that never reads cannot pile replies up.
 */
export async function converse(socket: Socket, service: Service, limits: ConnectionLimits, log: Log): Promise<void> {
  const requests = new Deframer(limits.requestBytes)
  socket.on('timeout', () => socket.destroy(new Failure('the client stalled')))
  try {
    for await (const chunk of socket) {
      socket.setTimeout(limits.stallMilliseconds)
      for (const request of requests.push(chunk)) await send(socket, answer(request, service, log))
      if (!requests.midMessage) socket.setTimeout(0)
    }
  } catch (error) {
    log('warn', `Dropped a connection: ${causeOf(socket.errored ?? error)}.`)
  } finally {
    socket.destroy()
  }
}

function answer(request: Buffer, service: Service, log: Log): string {
  const text = request.toString(ENCODING)
  log('wire', `<- ${text}`)
  const reply = respond(service, text, log)
  log('wire', `-> ${reply}`)
  return reply
}

function send(socket: Socket, reply: string): Promise<void> {
  return new Promise((resolve, reject) => {
    socket.write(frame(reply), ENCODING, error => (error ? reject(error) : resolve()))
  })
}
