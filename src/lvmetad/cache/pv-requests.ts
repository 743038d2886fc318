import { isDeepStrictEqual } from 'node:util'
import { Failure } from '../../base/failure.ts'
import type { Section } from '../../config/syntax/section.ts'
import type { Tree } from '../../config/syntax/tree.ts'
import { numberOf, ok, refusal, textOf, treeOf } from '../protocol/message.ts'
import { type CachedPv, readPv, readVg } from './entries.ts'
import { disable, flag, type RequestHandler, type State } from './state.ts'
import type { Store } from './store.ts'

const ORPHAN = '#orphan'
const NO_SEQNO = -1

export const pvRequests: Readonly<Record<string, RequestHandler>> = {
  pv_found: pvFound,

  pv_gone({ store }, request) {
    const pv = findPv(store, request)
    if (!pv) return refusal('unknown', 'no such PV in the cache')
    store.removePv(pv)
    return ok()
  },

  pv_clear_all({ store }) {
    store.clear()
    return ok()
  },

  pv_lookup({ store, invalid }, request) {
    if (textOf(request, 'uuid') === undefined && !numberOf(request, 'device'))
      throw new Failure('the request lacks a uuid or a device')
    const pv = findPv(store, request)
    if (!pv) return refusal('unknown', 'no such PV in the cache')
    return ok({ physical_volume: describePv(store, pv), global_invalid: flag(invalid) })
  },

  pv_list: ({ store, invalid }) => ok({ physical_volumes: describePvs(store), global_invalid: flag(invalid) }),
}

function pvFound(state: State, request: Section): string {
  const { store } = state
  const pv = readPv(request)
  const copy = readVg(request)
  const isNewLabel = !isDeepStrictEqual(store.pvs.get(pv.id)?.label, pv.label)
  const seqnoBefore = copy && (store.vgs.get(copy.id) ?? copy).seqno
  if (!store.addPv(pv, copy)) {
    disable(state, ['DUPLICATES'])
    throw new Failure(`PV ${pv.id} is already on another device, so the cache is disabled`)
  }
  const vg = copy ? store.vgs.get(copy.id) : store.vgOf(pv.id)
  if (copy && seqnoBefore !== copy.seqno)
    state.log('warn', `PV ${pv.id} has seqno ${copy.seqno} of VG ${copy.name}, and the cache had ${seqnoBefore}.`)
  return ok({
    status: vg ? (store.isComplete(vg) ? 'complete' : 'partial') : 'orphan',
    changed: Number(isNewLabel || seqnoBefore !== copy?.seqno),
    vgid: vg?.id ?? ORPHAN,
    vgname: (copy ?? vg)?.name ?? ORPHAN,
    seqno_before: seqnoBefore ?? NO_SEQNO,
    seqno_after: vg?.seqno ?? NO_SEQNO,
  })
}

function findPv(store: Store, request: Section): CachedPv | undefined {
  const id = textOf(request, 'uuid')
  if (id !== undefined) return store.pvs.get(id)
  const device = numberOf(request, 'device')
  return device === undefined ? undefined : store.pvOn(device)
}

function describePv(store: Store, pv: CachedPv): Tree {
  const vg = store.vgOf(pv.id)
  return new Map([...pv.label, ...treeOf({ vgid: vg?.id, vgname: vg?.name })])
}

export const describePvs = (store: Store): Tree =>
  new Map(Array.from(store.pvs.values(), pv => [pv.id, describePv(store, pv)]))
