import type { Section } from '../../config/syntax/section.ts'
import { formatKey, formatTree, type Tree } from '../../config/syntax/tree.ts'
import { isList } from '../../config/syntax/value.ts'
import { numberOf, ok, refusal, textOf, treeOf } from '../protocol/message.ts'
import { type CachedPv, type Member, readVg, required } from './entries.ts'
import { flag, type RequestHandler } from './state.ts'
import type { CachedVg, Store } from './store.ts'

export const vgRequests: Readonly<Record<string, RequestHandler>> = {
  vg_update({ store }, request) {
    const version = readVg(request)
    if (version) store.commit(version)
    return ok()
  },

  vg_remove({ store }, request) {
    const vg = store.vgs.get(required(textOf(request, 'uuid'), 'uuid'))
    if (vg) store.removeVg(vg)
    return ok()
  },

  vg_lookup({ store, invalid }, request) {
    const name = textOf(request, 'name')
    const candidates = textOf(request, 'uuid') === undefined ? store.vgsNamed(name) : vgsWithUuid(store, request)
    const [vg, namesake] = candidates.filter(candidate => candidate.name === (name ?? candidate.name))
    if (!vg) return refusal('unknown', 'no such VG in the cache')
    if (namesake) return refusal('multiple', 'several VGs have this name')
    const head = ok({ name: vg.name, global_invalid: flag(invalid), vg_invalid: flag(vg.awaitedSeqno !== undefined) })
    return head + formatVg('metadata', store, vg)
  },

  vg_list({ store, invalid }) {
    const names: Tree = new Map(Array.from(store.vgs.values(), ({ id, name }) => [id, treeOf({ name })]))
    return ok({ volume_groups: names, global_invalid: flag(invalid) })
  },

  vg_clear_outdated_pvs({ store }, request) {
    store.vgs.get(required(textOf(request, 'vgid'), 'vgid'))?.outdated.clear()
    return ok()
  },

  // A command announces the version that it is about to write; 0 if it is about to remove the VG.
  set_vg_info({ store }, request) {
    const version = numberOf(request, 'version') ?? -1
    const byUuid = vgsWithUuid(store, request)
    for (const vg of byUuid.length > 0 ? byUuid : store.vgsNamed(textOf(request, 'name')))
      if (version === 0 || version > vg.seqno) vg.awaitedSeqno = version
    return ok()
  },
}

function vgsWithUuid(store: Store, request: Section): CachedVg[] {
  const id = textOf(request, 'uuid')
  const vg = id === undefined ? undefined : store.vgs.get(id)
  return vg ? [vg] : []
}

/** A VG's metadata as one section, with what the cache knows of its PVs worked in. */
export function formatVg(key: string, store: Store, vg: CachedVg): string {
  const outdated = [...vg.outdated].flatMap(id => store.pvs.get(id) ?? [])
  const pvs = treeOf({
    outdated_pvs: vg.outdated.size > 0 ? new Map(outdated.map(pv => [pv.id, pv.label])) : undefined,
    physical_volumes: new Map(vg.members.map(member => [member.key, describeMember(member, store.pvs.get(member.id))])),
  })
  return `${formatKey(key)} {\n${formatTree(pvs, '\t')}${vg.rest}}\n`
}

function describeMember({ settings }: Member, pv: CachedPv | undefined): Tree {
  const status = settings.get('status') ?? []
  const flags = status instanceof Map ? [] : isList(status) ? status : [status]
  const others = flags.filter(name => name !== 'MISSING')
  // Where both have a key (id, dev_size), the VG's word counts.
  return new Map([...(pv?.label ?? []), ...settings]).set('status', pv ? others : ['MISSING', ...others])
}
