import { causeOf, Failure } from '../../base/failure.ts'
import { SyntaxFault } from '../../base/syntax-fault.ts'
import { parseText, type Section } from '../../config/syntax/section.ts'
import { ok, refusal, textOf } from '../protocol/message.ts'
import type { Log } from './log.ts'

/** What a daemon serves. */
export interface Service {
  readonly protocol: string
  readonly version: number
  /** The text of the reply. A Failure becomes a `failed` reply. */
  answer(name: string, request: Section): string
}

/** Replies to any text whatever, and never throws. */
export function respond(service: Service, text: string, log: Log): string {
  try {
    const request = parseText({ name: 'request', text })
    const name = textOf(request, 'request') ?? ''
    if (name === 'hello') return ok({ protocol: service.protocol, version: service.version })
    return service.answer(name, request)
  } catch (error) {
    const cause = error instanceof SyntaxFault ? error.summary : causeOf(error)
    const reason = error instanceof Failure ? cause : `internal error: ${cause}`
    log('error', reason)
    return refusal('failed', reason)
  }
}
