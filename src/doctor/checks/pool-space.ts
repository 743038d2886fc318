import type { Live } from '../../live/live.ts'
import type { LogicalVolume } from '../../metadata/model/logical-volume.ts'
import type { SegmentOf } from '../../metadata/segments/index.ts'
import type { Check, Finding } from '../finding.ts'
import { alarming } from '../fullness.ts'
import { growth } from '../room.ts'
import { command } from '../shell.ts'
import { touchedBy } from '../touched.ts'

export const checkPoolSpace: Check = ({ groups, live }) =>
  groups
    .flatMap(({ vg }) => vg.lvs)
    .flatMap(lv => {
      const thin = lv.as('thin-pool')
      const data = (thin ? isOverbooked(thin) : lv.as('vdo-pool')) ? dataFinding(lv, live) : undefined
      return [data ?? [], (thin && metadataFinding(thin, live)) ?? []].flat()
    })

/** A pool with room for all of its LVs cannot run out. One that other programs fill has no LVs to tell by. */
function isOverbooked({ lv }: SegmentOf<'thin-pool'>): boolean {
  const promised = lv.linksAs('thin-pool').reduce((sum, thin) => sum + thin.segment.extentCount, 0)
  return promised === 0 || promised > lv.extentCount
}

function dataFinding(lv: LogicalVolume, live: Live): Finding | undefined {
  const fullness = alarming(live.dataPercent(lv))
  return (
    fullness && {
      kind: 'pool-nearly-full',
      severity: fullness.severity,
      where: lv.fullName,
      vg: lv.vg,
      problem: `The pool is ${fullness.words}. With no room left, writes to its LVs stall or fail.`,
      lvs: touchedBy([lv]),
      ...growth(lv, extents => command('lvextend', ['-l', `+${extents}`], lv.fullName)),
    }
  )
}

function metadataFinding({ lv, metadata }: SegmentOf<'thin-pool'>, live: Live): Finding | undefined {
  const fullness = alarming(live.metadataPercent(lv))
  const size = (extents: number): string => `+${lv.vg.sectorsIn(extents)}s`
  return (
    fullness && {
      kind: 'pool-metadata-nearly-full',
      severity: fullness.severity,
      where: lv.fullName,
      vg: lv.vg,
      problem: `The pool's metadata is ${fullness.words}. With no room left, the pool turns read-only.`,
      lvs: touchedBy([lv]),
      ...growth(metadata, extents => command('lvextend', ['--poolmetadatasize', size(extents)], lv.fullName)),
    }
  )
}
