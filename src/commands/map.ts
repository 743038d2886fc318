import type { FoundPv } from '../metadata/scan/found-pv.ts'
import { mapLines } from '../pictures/map.ts'
import { penFor } from '../pictures/pen.ts'
import type { Handlers } from './support/context.ts'
import { eachPv } from './support/each-pv.ts'
import { eachVg } from './support/each-vg.ts'
import { wantedVgs } from './support/names.ts'
import { showPictures } from './support/pictures.ts'
import { Walk } from './support/walk.ts'

export const handlers: Handlers<'map'> = {
  async draw(context) {
    const words = context.invocation.positionals
    const walk = await Walk.begin(context, { exported: true })
    const devices = await context.devices()
    const isPv = (word: string): boolean => word.includes('/') || !('excluded' in devices.find(word))
    const [pvNames, vgNames] = [words.filter(isPv), words.filter(word => !isPv(word))]

    const pvs = new Set<FoundPv>()
    const add = (pv: FoundPv): void => void pvs.add(pv)
    if (vgNames.length > 0) eachVg(walk, wantedVgs(context, vgNames), group => group.pvs().forEach(add))
    if (pvNames.length > 0 || words.length === 0) await eachPv(walk, { names: pvNames, tags: [] }, add)

    const pen = penFor(context.out, context.env)
    const pictures = Array.from(pvs, pv => ({ name: pv.name ?? pv.member?.deviceHint ?? '', lines: mapLines(pv, pen) }))
    showPictures(context, pictures)
    return walk.status
  },
}
