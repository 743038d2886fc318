import { Section } from '../../config/syntax/section.ts'
import type { Value } from '../../config/syntax/value.ts'
import { count, optionalNumber, optionalText } from '../model/entries.ts'

/** How dm-cache is set up. A cache pool holds this for its user; with a cachevol the cached LV holds it. */
export interface CacheTuning {
  readonly chunkSize: number
  readonly mode: string | undefined
  readonly policy: string | undefined
  readonly policySettings: ReadonlyMap<string, Value>
  readonly metadataFormat: number | undefined
}

export function readCacheTuning(section: Section): CacheTuning {
  const policySettings = new Map<string, Value>()
  for (const [key, value] of section.section('policy_settings')?.entries() ?? [])
    if (!(value instanceof Section)) policySettings.set(key, value)
  return {
    chunkSize: count(section, 'chunk_size', 0),
    mode: optionalText(section, 'cache_mode')?.toLowerCase(),
    policy: optionalText(section, 'policy'),
    policySettings,
    metadataFormat: optionalNumber(section, 'metadata_format'),
  }
}
