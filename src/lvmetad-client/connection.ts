import { connect, type Socket } from 'node:net'
import { decodeBytes } from '../base/decode-text.ts'
import { causeOf, errorCode, Failure } from '../base/failure.ts'
import { limits } from '../base/limits.ts'
import { SyntaxFault } from '../base/syntax-fault.ts'
import { parseText, type Section } from '../config/syntax/section.ts'
import { Deframer, frame } from '../lvmetad/protocol/framing.ts'
import { socketAddress } from '../lvmetad/protocol/socket-path.ts'

/** The daemon cannot serve this command. The message completes "Not using lvmetad: ...". */
export class Unavailable extends Failure {}

const PLAIN_CAUSES = new Map([
  ['ENOENT', 'there is no such socket'],
  ['ECONNREFUSED', 'nothing listens there'],
  ['EACCES', 'permission denied'],
  ['ECONNRESET', 'it closed the connection'],
  ['EPIPE', 'it closed the connection'],
])

/** One request at a time, as lvm2's own daemon requires. Every trouble is an `Unavailable`. */
export class Connection {
  private socket: Socket | undefined
  private replies: AsyncIterator<Buffer> | undefined

  constructor(
    private readonly path: string,
    private readonly patienceMilliseconds: number,
  ) {}

  async exchange(request: string): Promise<Section> {
    const hung = (): void => void this.socket?.destroy(new Failure('it does not answer'))
    const timer = setTimeout(hung, this.patienceMilliseconds)
    try {
      this.socket ??= connect(socketAddress(this.path))
      this.replies ??= messagesFrom(this.socket)
      this.socket.write(frame(request))
      const reply = await this.replies.next()
      if (reply.done) throw new Failure('it closed the connection')
      return parseText({ name: 'its reply', text: decodeBytes(reply.value) })
    } catch (error) {
      const cause = error instanceof SyntaxFault ? error.summary : PLAIN_CAUSES.get(errorCode(error) ?? '')
      throw new Unavailable(`${this.path}: ${cause ?? causeOf(error)}`)
    } finally {
      clearTimeout(timer)
    }
  }

  close(): void {
    this.socket?.on('error', () => {}).destroy()
  }
}

async function* messagesFrom(socket: Socket): AsyncGenerator<Buffer> {
  const deframer = new Deframer(limits.requestBytes)
  for await (const chunk of socket) yield* deframer.push(chunk)
}
