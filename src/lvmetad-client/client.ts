import type { Section } from '../config/syntax/section.ts'
import { type Fields, formatFields, numberOf, textOf } from '../lvmetad/protocol/message.ts'
import { ANY_TOKEN, PROTOCOL } from '../lvmetad/protocol/names.ts'
import { Connection, Unavailable } from './connection.ts'

export interface ClientOptions {
  readonly socket: string
  /** This command's name, for the daemon's log. */
  readonly command: string
  /** How long to wait for a reply, and how long an update may take before another command may take it over. */
  readonly waitSeconds: number
}

/** The cache has changed under this command: another is filling it, or has filled it under another token. */
export class Overtaken extends Unavailable {
  constructor() {
    super('another command is updating it')
  }
}

export interface DaemonState {
  readonly token: string
  readonly invalid: boolean
  /** The reasons, if it is disabled. */
  readonly disabled: string | undefined
}

export class Client {
  private constructor(
    private readonly connection: Connection,
    readonly options: ClientOptions,
  ) {}

  /** Connects, greets, does the work and hangs up. Throws an `Unavailable` for any trouble with the daemon. */
  static async use<T>(options: ClientOptions, work: (client: Client) => Promise<T>): Promise<T> {
    const connection = new Connection(options.socket, options.waitSeconds * 1000)
    try {
      const hello = await connection.exchange(formatFields({ request: 'hello' }))
      if (textOf(hello, 'protocol') !== PROTOCOL.protocol || numberOf(hello, 'version') !== PROTOCOL.version)
        throw new Unavailable(`${options.socket} does not speak version ${PROTOCOL.version} of its protocol`)
      return await work(new Client(connection, options))
    } finally {
      connection.close()
    }
  }

  /** The reply, if it is OK or one of the responses that the caller can cope with. */
  async request(name: string, token: string, fields: Fields = {}, ...tolerated: string[]): Promise<Section> {
    const { command, waitSeconds } = this.options
    const sender = { token, update_timeout: waitSeconds, pid: process.pid, cmd: command }
    const reply = await this.connection.exchange(formatFields({ request: name, ...sender, ...fields }))
    const response = textOf(reply, 'response') ?? 'nothing'
    if (response === 'OK' || tolerated.includes(response)) return reply
    if (response === 'token_mismatch' || response === 'token_updating') throw new Overtaken()
    throw new Unavailable(`it answered ${name} with: ${textOf(reply, 'reason') ?? response}`)
  }

  async state(): Promise<DaemonState> {
    const reply = await this.request('get_global_info', ANY_TOKEN)
    const reasons = textOf(reply, 'disable_reason')?.replace(/,$/, '') ?? 'none'
    return {
      token: textOf(reply, 'token') ?? 'none',
      invalid: Boolean(numberOf(reply, 'global_invalid')),
      disabled: numberOf(reply, 'global_disable') ? reasons : undefined,
    }
  }
}

export const disabled = (reasons: string): Unavailable =>
  new Unavailable(`it is disabled (${reasons}); "pvscan --cache" enables it once the cause is gone`)
