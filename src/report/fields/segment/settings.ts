import { Decimal, isList, type Value } from '../../../config/syntax/value.ts'
import { EMPTY_IS_UNDEFINED, fieldsOf } from '../define.ts'
import type { Row } from '../row.ts'
import { cacheTuningOf } from '../rules/pools.ts'

/** The rest are fixed when the layer is made, and lvm2 does not list them. */
const TUNABLE_INTEGRITY_SETTINGS = ['journal_watermark', 'commit_time', 'bitmap_flush_interval', 'allow_discards']

const assignment = ([key, value]: readonly [string, string | bigint]): string => `${key}=${value}`

function written(value: Value): string {
  if (isList(value)) return `[${value.map(written).join(',')}]`
  if (value instanceof Decimal) return value.value.toFixed(6)
  return typeof value === 'string' ? `"${value.replace(/["\\]/g, '\\$&')}"` : String(value)
}

function cacheSettings({ segment }: Row): string[] {
  if (segment?.is('writecache')) {
    const known = [...segment.settings].filter(([key, value]) => key !== 'cleaner' || value !== 0n).map(assignment)
    return segment.otherSetting ? [...known, assignment(segment.otherSetting)] : known
  }
  return [...(cacheTuningOf(segment)?.policySettings ?? [])].map(([key, value]) => assignment([key, written(value)]))
}

function integritySettings({ segment }: Row): string[] {
  if (!segment?.is('integrity')) return []
  return [...segment.settings].filter(([key]) => TUNABLE_INTEGRITY_SETTINGS.includes(key)).map(assignment)
}

export const SEGMENT_SETTINGS = fieldsOf('seg', {
  seg_monitor: {
    type: 'string',
    heading: 'Monitor',
    synonyms: EMPTY_IS_UNDEFINED,
    description: 'Always empty, as in an lvm2 built without dmeventd.',
    get: () => '',
  },
  cache_policy: {
    type: 'string',
    heading: 'CachePolicy',
    synonyms: EMPTY_IS_UNDEFINED,
    description: 'The policy by which a cache picks its blocks.',
    get: ({ segment }) => cacheTuningOf(segment)?.policy,
  },
  cache_settings: {
    type: 'list',
    heading: 'CacheSettings',
    description: 'The settings that the metadata gives a cache or writecache.',
    get: cacheSettings,
  },
  integrity_settings: {
    type: 'list',
    heading: 'IntegSettings',
    description: 'The settings that the metadata gives an integrity layer.',
    get: integritySettings,
  },
})
