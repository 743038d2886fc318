import { Failure } from '../../base/failure.ts'
import type { Log } from '../daemon/log.ts'
import type { Service } from '../daemon/service.ts'
import { PROTOCOL } from '../protocol/names.ts'
import { flagRequests, openRequests } from './daemon-requests.ts'
import { pvRequests } from './pv-requests.ts'
import { type State, senderOf } from './state.ts'
import { Store } from './store.ts'
import { Token } from './token.ts'
import { vgRequests } from './vg-requests.ts'

/** An empty cache that answers lvmetad's requests. */
export function createCacheService(log: Log, uptimeSeconds: () => number = process.uptime): Service {
  const handlers = new Map(Object.entries({ ...pvRequests, ...vgRequests, ...flagRequests, ...openRequests }))
  const state: State = {
    store: new Store(),
    token: new Token(uptimeSeconds),
    log,
    uptimeSeconds,
    counts: new Map(),
    invalid: false,
    disabled: undefined,
  }
  return {
    ...PROTOCOL,
    answer(name, request) {
      const sender = senderOf(request)
      const handler = handlers.get(name)
      log('debug', `${name} from ${sender.command}[${sender.pid}]`)
      if (handler) state.counts.set(name, (state.counts.get(name) ?? 0) + 1)
      const refused = Object.hasOwn(openRequests, name) ? undefined : state.token.refuse(sender)
      if (refused) return refused
      if (!handler) throw new Failure('no such request')
      return handler(state, request)
    },
  }
}
