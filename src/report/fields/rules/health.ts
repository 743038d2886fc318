import { type Condition, conditionOf } from '../../../live/health.ts'
import { hasSegment, raidOf } from '../../../metadata/model/traits.ts'
import type { Row } from '../row.ts'
import { ownSegment } from './state.ts'

/** How each condition shows in `lv_attr` and in `lv_health_status`. */
const SIGNS: Record<Condition | 'partial', readonly [letter: string, words: string]> = {
  partial: ['p', 'partial'],
  refresh: ['r', 'refresh needed'],
  repair: ['r', 'repair needed'],
  'refresh-or-repair': ['r', 'refresh or repair needed'],
  'array-unknown': ['X', 'unknown'],
  'array-inactive': ['r', ''],
  mismatches: ['m', 'mismatches exist'],
  reshaping: ['s', ''],
  'surplus-images': ['R', ''],
  writemostly: ['w', 'writemostly'],
  failed: ['F', 'failed'],
  'out-of-data': ['D', 'out_of_data'],
  'read-only': ['M', 'metadata_read_only'],
  'write-error': ['E', 'error'],
  'status-unknown': ['X', ''],
}

export function healthLetter(row: Row): string {
  const condition = rowCondition(row)
  return condition ? SIGNS[condition][0] : '-'
}

/** A thin LV or a cache pool shows its target's trouble only as a letter. */
export function healthWords(row: Row): string {
  const { lv } = row
  const condition = rowCondition(row)
  if (!lv || !condition) return ''
  const hasWords = condition === 'partial' || raidOf(lv) || hasSegment(lv, 'cache', 'writecache', 'thin-pool')
  return hasWords ? SIGNS[condition][1] : ''
}

function rowCondition(row: Row): Condition | 'partial' | undefined {
  const { lv, group, scope } = row
  return lv && (group?.isPartial(lv) ? 'partial' : conditionOf(scope.live, lv, ownSegment(row)))
}
