import type { Section } from '../../config/syntax/section.ts'
import type { Log } from '../daemon/log.ts'
import { type Fields, numberOf, textOf } from '../protocol/message.ts'
import type { DisableReason } from '../protocol/names.ts'
import type { Store } from './store.ts'
import type { Sender, Token } from './token.ts'

/** All that the daemon remembers. */
export interface State {
  readonly store: Store
  readonly token: Token
  readonly log: Log
  readonly uptimeSeconds: () => number
  /** How often each request has come. */
  readonly counts: Map<string, number>
  /** Another host may have changed which VGs and orphan PVs there are. */
  invalid: boolean
  /** Set, with any reasons given, while clients must read the disks instead. */
  disabled: Set<DisableReason> | undefined
}

export type RequestHandler = (state: State, request: Section) => string

export function disable(state: State, reasons: readonly DisableReason[]): void {
  state.disabled = new Set([...(state.disabled ?? []), ...reasons])
}

/** A flag in a reply is an empty section, or nothing. */
export const flag = (isSet: boolean): Fields[string] => (isSet ? new Map() : undefined)

export const senderOf = (request: Section): Sender => ({
  token: textOf(request, 'token') ?? 'NONE',
  pid: numberOf(request, 'pid') ?? 0,
  command: textOf(request, 'cmd') ?? 'NONE',
  timeoutSeconds: numberOf(request, 'update_timeout') ?? 0,
})
