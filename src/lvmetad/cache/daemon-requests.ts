import { formatFields, numberOf, ok, textOf } from '../protocol/message.ts'
import { DISABLE_REASONS, UPDATING } from '../protocol/names.ts'
import { describePvs } from './pv-requests.ts'
import { disable, type RequestHandler, senderOf } from './state.ts'
import { formatVg } from './vg-requests.ts'

export const flagRequests: Readonly<Record<string, RequestHandler>> = {
  get_global_info({ token, invalid, disabled }) {
    token.expire()
    const reasons = DISABLE_REASONS.filter(reason => disabled?.has(reason))
    return ok({
      global_invalid: Number(invalid),
      global_disable: Number(disabled !== undefined),
      disable_reason: reasons.map(reason => `${reason},`).join('') || 'none',
      daemon_pid: process.pid,
      token: token.current || 'none',
      update_cmd: token.update?.command ?? '',
      update_pid: token.update?.pid ?? 0,
      update_begin: Math.floor(token.update?.begin ?? 0),
      update_timeout: token.update?.timeoutSeconds ?? 0,
    })
  },

  set_global_info(state, request) {
    const invalid = numberOf(request, 'global_invalid')
    if (invalid === 0 || invalid === 1) state.invalid = invalid === 1
    const disabled = numberOf(request, 'global_disable')
    const reasons = DISABLE_REASONS.filter(reason => textOf(request, 'disable_reason')?.includes(reason))
    if (disabled === 1) disable(state, reasons)
    if (disabled === 0) state.disabled = undefined
    return ok()
  },
}

/** The requests that are answered whatever token they bring. */
export const openRequests: Readonly<Record<string, RequestHandler>> = {
  token_update({ token, log }, request) {
    const sender = senderOf(request)
    const previous = token.current
    // Only an update changes the token.
    if (sender.token !== UPDATING && !token.update) return ok({ prev_token: '', update_pid: 0 })
    const refused = sender.token === UPDATING ? token.begin(sender) : token.finish(sender)
    if (refused) return refused
    log('info', `${sender.command}[${sender.pid}] set the token to "${sender.token}".`)
    return ok({ prev_token: previous, update_pid: token.update?.pid ?? 0 })
  },

  dump({ store }) {
    const vgs = Array.from(store.vgs.values(), vg => formatVg(vg.id, store, vg)).join('')
    const names = new Map(Array.from(store.vgs.values(), vg => [vg.id, vg.name]))
    return vgs + formatFields({ vgid_to_vgname: names, physical_volumes: describePvs(store) })
  },

  stats({ store, counts, uptimeSeconds }) {
    const vgs = [...store.vgs.values()]
    return ok({
      uptime_seconds: Math.floor(uptimeSeconds()),
      memory_bytes: process.memoryUsage.rss(),
      pvs: store.pvs.size,
      orphan_pvs: [...store.pvs.keys()].filter(id => !store.vgOf(id)).length,
      vgs: vgs.length,
      partial_vgs: vgs.filter(vg => !store.isComplete(vg)).length,
      requests: counts,
    })
  },
}
