import { memoised } from '../base/memoised.ts'
import { chooseLvs, isLiving } from '../commands/support/each-lv.ts'
import { Rows } from '../commands/support/rows.ts'
import { selector } from '../commands/support/selector.ts'
import type { Walk } from '../commands/support/walk.ts'
import type { LogicalVolume } from '../metadata/model/logical-volume.ts'
import type { FoundPv } from '../metadata/scan/found-pv.ts'
import { FoundVg } from '../metadata/scan/found-vg.ts'
import type { Segment as ModelSegment } from '../metadata/segments/index.ts'
import { bytesIn, FIELD_SETS, fieldReader } from './field-values.ts'
import type { Lv, Pv, Segment, Storage, Vg } from './types.ts'

const { VgFields, LvFields, PvFields, SegmentFields } = FIELD_SETS
const vgFields = fieldReader(VgFields)
const lvFields = fieldReader([...VgFields, ...LvFields])
const pvFields = fieldReader([...VgFields, ...PvFields])
const segmentFields = fieldReader([...VgFields, ...LvFields, ...SegmentFields])

/** Frozen views of what a walk found. One object of the model always has the same view. */
export function storageOf(walk: Walk, warnings: readonly string[]): Storage {
  const { groups, orphans } = walk.inventory
  const rows = new Rows(walk, new Set(LvFields), 'lv')
  const lvsIn = memoised((group: FoundVg) => chooseLvs(walk.context, group.vg).filter(isLiving))
  const byVg = new Map(groups.map(group => [group.vg, group]))
  const groupOf = ({ vg }: LogicalVolume): FoundVg => byVg.get(vg) ?? new FoundVg(vg, undefined)

  const vgView = memoised(
    (group: FoundVg): Vg =>
      Object.freeze({
        name: group.vg.name,
        uuid: group.vg.id,
        size: bytesIn(group.vg.sectorsIn(group.vg.extentCount)),
        get lvs() {
          return lvsIn(group).map(lvView)
        },
        get pvs() {
          return group.pvs().map(pvView)
        },
        field: vgFields(rows.ofVg(group)),
      }),
  )
  const lvView = memoised(
    (lv: LogicalVolume): Lv =>
      Object.freeze({
        name: lv.name,
        uuid: lv.id,
        size: bytesIn(lv.size),
        get vg() {
          return vgView(groupOf(lv))
        },
        get segments() {
          return lv.segments.map(segmentView)
        },
        field: lvFields(rows.row(groupOf(lv), { lv })),
      }),
  )
  const segmentView = memoised(
    (segment: ModelSegment): Segment =>
      Object.freeze({
        type: segment.type,
        start: bytesIn(segment.lv.vg.sectorsIn(segment.start)),
        size: bytesIn(segment.lv.vg.sectorsIn(segment.extentCount)),
        get lv() {
          return lvView(segment.lv)
        },
        field: segmentFields(rows.row(groupOf(segment.lv), { lv: segment.lv, segment })),
      }),
  )
  const pvView = memoised((pv: FoundPv): Pv => {
    const field: Pv['field'] = pvFields(rows.row(pv.group, { pv }))
    return Object.freeze({
      name: pv.name,
      uuid: field('pv_uuid') ?? '',
      size: field('pv_size') ?? 0n,
      get vg() {
        return pv.group && vgView(pv.group)
      },
      field,
    })
  })

  const select = (object: Parameters<typeof selector>[1], text = '') => selector(walk, object, text)
  return Object.freeze<Storage>({
    warnings,
    vgs: selection => groups.filter(select('vg', selection).vg).map(vgView),
    pvs: selection =>
      [...groups.flatMap(group => group.pvs()), ...orphans].filter(select('pv', selection).pv).map(pvView),
    lvs(selection) {
      const selects = select('lv', selection).lv
      return groups.flatMap(group =>
        lvsIn(group)
          .filter(lv => selects(lv, group))
          .map(lvView),
      )
    },
    segments(selection) {
      const selects = select('seg', selection).seg
      return groups.flatMap(group =>
        lvsIn(group)
          .flatMap(lv => lv.segments)
          .filter(segment => selects(segment, group))
          .map(segmentView),
      )
    },
  })
}
