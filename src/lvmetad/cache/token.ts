import { refusal } from '../protocol/message.ts'
import { ANY_TOKEN, UPDATING } from '../protocol/names.ts'

/** What every request says about the command that sent it. */
export interface Sender {
  readonly token: string
  readonly pid: number
  readonly command: string
  readonly timeoutSeconds: number
}

interface Update extends Sender {
  readonly begin: number
}

/**
 * The token names the device filter that the cache was filled under, so that a command with another filter does not
 * trust it. It is also the lock that lets one command at a time refill the cache.
 */
export class Token {
  private value = ''
  private running: Update | undefined

  /** `now` is a monotonic clock, in seconds. */
  constructor(private readonly now: () => number) {}

  get current(): string {
    return this.value
  }

  get update(): Update | undefined {
    return this.running
  }

  /** The reply that turns a sender away, unless it may use the cache. */
  refuse(sender: Sender): string | undefined {
    if (sender.token === ANY_TOKEN) return undefined
    const isIntruder = this.running?.pid && sender.pid && sender.pid !== this.running.pid
    return sender.token !== this.value || isIntruder ? this.mismatch(sender) : undefined
  }

  /** Begins an update, or says who is still at one. An update that has overrun its time is taken over. */
  begin(sender: Sender): string | undefined {
    if (this.running && !this.isOverdue(this.running))
      return refusal('token_updating', 'another command is filling the cache', {
        expected: this.value,
        update_pid: this.running.pid,
      })
    this.running = { ...sender, begin: this.now() }
    this.value = UPDATING
    return undefined
  }

  /** Ends the sender's update, or says that it was taken over. */
  finish(sender: Sender): string | undefined {
    if (this.running?.pid !== sender.pid) return this.mismatch(sender)
    this.running = undefined
    this.value = sender.token
    return undefined
  }

  /** Forgets an update whose command seems to have died, so that the next command refills the cache. */
  expire(): void {
    if (!this.running?.timeoutSeconds || !this.isOverdue(this.running)) return
    this.running = undefined
    this.value = ''
  }

  private isOverdue(update: Update): boolean {
    return this.now() - update.begin >= update.timeoutSeconds
  }

  private mismatch(sender: Sender): string {
    return refusal('token_mismatch', 'another command has filled the cache', {
      expected: this.value,
      received: sender.token,
      update_pid: this.running?.pid ?? 0,
    })
  }
}
