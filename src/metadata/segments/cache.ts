import type { Section } from '../../config/syntax/section.ts'
import { count, optionalText, wideCount } from '../model/entries.ts'
import type { LogicalVolume } from '../model/logical-volume.ts'
import { areaOn, BaseSegment, type SegmentText } from './base.ts'
import { type CacheTuning, readCacheTuning } from './cache-tuning.ts'

/** One of the two parts into which a cachevol is divided, in sectors. */
export interface CachevolPart {
  readonly start: bigint
  readonly length: bigint
  readonly id: string | undefined
}

export class CacheSegment extends BaseSegment {
  static readonly types = ['cache']
  readonly kind = 'cache'
  readonly origin: LogicalVolume
  /** A cache pool, or a plain LV (a cachevol). */
  readonly pool: LogicalVolume
  readonly cachevol: { readonly metadata: CachevolPart; readonly data: CachevolPart } | undefined
  /** Whether the cache is being flushed, on its way out. */
  readonly cleaner: boolean
  private readonly stated: CacheTuning

  constructor(text: SegmentText) {
    super(text)
    const { section } = this
    this.origin = this.lvAt('origin', 'cache-origin')
    this.pool = this.lvAt('cache_pool', 'cache-pool')
    this.areas = [areaOn(this.origin)]
    this.cleaner = count(section, 'cleaner', 0) !== 0
    this.stated = readCacheTuning(section)
    const divided = section.get('metadata_start') !== undefined
    this.cachevol = divided ? { metadata: readPart(section, 'metadata'), data: readPart(section, 'data') } : undefined
  }

  get tuning(): CacheTuning {
    return this.pool.as('cache-pool')?.tuning ?? this.stated
  }
}

function readPart(section: Section, name: string): CachevolPart {
  return {
    start: wideCount(section, `${name}_start`),
    length: wideCount(section, `${name}_len`),
    id: optionalText(section, `${name}_id`),
  }
}
