import { oncePerLv } from '../../../metadata/model/traits.ts'
import type { Segment } from '../../../metadata/segments/index.ts'

/** The kernel modules that an LV needs, as lvm2 counts them: a thin LV's list stops at its pool. */
export const modulesOf = oncePerLv((lv): readonly string[] => {
  const modules = new Set<string>()
  const segments = new Set(lv.segments)
  for (const segment of segments) {
    for (const module of ownModules(segment)) modules.add(module)
    if (segment.lv.snapshot) modules.add('snapshot')
    for (const next of reachedFrom(segment)) segments.add(next)
  }
  return [...modules]
})

function ownModules(segment: Segment): string[] {
  switch (segment.kind) {
    case 'striped':
    case 'unknown':
      return []
    case 'virtual':
      return [segment.type]
    case 'thin':
      return ['thin', 'thin-pool']
    case 'cache-pool':
      return ['cache']
    case 'vdo':
    case 'vdo-pool':
      return ['kvdo']
    default:
      return [segment.kind]
  }
}

function reachedFrom(segment: Segment): Segment[] {
  const beneath = segment.areas.flatMap(
    ({ lv, start }) => lv?.segments.find(each => start < each.start + each.extentCount) ?? [],
  )
  const log = (segment.is('mirror') && segment.log?.segments[0]) || []
  return beneath.concat(
    log,
    segment.lv.snapshots.flatMap(snapshot => snapshot.store.segments),
  )
}
