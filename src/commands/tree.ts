import { groupBy } from '../base/group-by.ts'
import type { LogicalVolume } from '../metadata/model/logical-volume.ts'
import type { FoundVg } from '../metadata/scan/found-vg.ts'
import { penFor } from '../pictures/pen.ts'
import { StackDrawing } from '../pictures/tree.ts'
import type { Handlers } from './support/context.ts'
import { eachLv, isLiving } from './support/each-lv.ts'
import { wantedLvs } from './support/names.ts'
import { showPictures } from './support/pictures.ts'
import { Walk } from './support/walk.ts'

export const handlers: Handlers<'tree'> = {
  async draw(context) {
    const wanted = wantedLvs(context)
    const walk = await Walk.begin(context, { exported: true })
    const pen = penFor(context.out, context.env)
    const chosen: { group: FoundVg; lv: LogicalVolume }[] = []
    eachLv(walk, wanted, (lv, group) => {
      if (isLiving(lv)) chosen.push({ group, lv })
    })
    const byVg = groupBy(
      chosen,
      ({ group }) => group,
      ({ lv }) => lv,
    )
    showPictures(
      context,
      Array.from(byVg, ([group, lvs]) => ({ name: group.vg.name, lines: new StackDrawing(group, pen).lines(lvs) })),
    )
    return walk.status
  },
}
