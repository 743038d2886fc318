import { isVirtual } from '../../metadata/model/traits.ts'
import type { Segment } from '../../metadata/segments/index.ts'
import { type Description, extentHeading, GAP, indented, line, list, title } from '../description.ts'
import type { LvRow } from '../rows.ts'
import { cache, cachePool } from './cache.ts'
import type { Describer } from './describer.ts'
import { integrity } from './integrity.ts'
import { mirror } from './mirror.ts'
import { raid } from './raid.ts'
import { striped } from './striped.ts'
import { thin, thinPool } from './thin.ts'
import { vdo, vdoPool } from './vdo.ts'

const DESCRIBERS: { readonly [Kind in Segment['kind']]?: Describer<Kind> } = {
  striped,
  mirror,
  raid,
  integrity,
  thin,
  'thin-pool': thinPool,
  cache,
  'cache-pool': cachePool,
  vdo,
  'vdo-pool': vdoPool,
}

/** Of a kind without one, only the type is told. */
export const describerOf = <Kind extends Segment['kind']>(kind: Kind): Describer<Kind> => DESCRIBERS[kind] ?? {}

export function describeLvMap(row: LvRow): Description {
  const noun = isVirtual(row.lv) ? 'Virtual extents' : 'Logical extents'
  const segments = row.lv.segments.map(segment => [
    extentHeading(noun, segment.start, segment.extentCount),
    indented(line('Type', { type: segment.type }), describerOf(segment.kind).map?.(segment, row)),
  ])
  return [title('Segments'), list('segments', segments), GAP]
}
