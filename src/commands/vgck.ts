import { inconsistencyIn } from '../metadata/model/inconsistency.ts'
import type { FoundVg } from '../metadata/scan/found-vg.ts'
import type { Handlers } from './support/context.ts'
import { eachVg } from './support/each-vg.ts'
import { wantedVgs } from './support/names.ts'
import { Walk } from './support/walk.ts'

export const handlers: Handlers<'vgck'> = {
  async check(context) {
    const walk = await Walk.begin(context)
    eachVg(walk, wantedVgs(context), group => {
      const verdict = objection(group)
      return verdict === undefined ? undefined : walk.fail(verdict)
    })
    return walk.status
  },
}

/** The walk has warned of each problem. Those that leave the metadata whole, such as a stale copy, do not fail. */
function objection(group: FoundVg): string | undefined {
  const { name, faults } = group.vg
  if (faults.some(({ kind }) => kind !== 'unknown-type')) return `The metadata of VG ${name} is inconsistent.`
  const inconsistency = inconsistencyIn(group.vg)
  if (inconsistency) return `The metadata of VG ${name} is inconsistent: ${inconsistency}.`
  const missing = group.missingPvs().length
  return missing > 0 ? `VG ${name} lacks ${missing} of its ${group.vg.pvs.length} PVs.` : undefined
}
