import { line } from '../description.ts'
import type { LvRow } from '../rows.ts'
import type { LvLines } from '../segments/describer.ts'
import { describerOf } from '../segments/index.ts'

/** The lines that an LV has by the type of its segments. */
export function describeKind(row: LvRow): LvLines {
  const [first] = row.lv.segments
  const own = (first && describerOf(first.kind).lv?.(first, row)) ?? {}
  return first?.is('thin') || first?.is('thin-pool') ? own : (asCacheOrigin(row) ?? own)
}

/** What lies beneath a cache says only that, unless it is thin. */
function asCacheOrigin({ lv }: LvRow): LvLines | undefined {
  const cache = lv.userAs('cache-origin')
  return cache && { relations: line('LV origin of Cache LV', { cached_as: cache.lv.name }) }
}
