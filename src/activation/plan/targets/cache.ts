import { isInteger } from '../../../config/syntax/value.ts'
import { dmUuid } from '../../../live/dm-names.ts'
import type { CachevolPart } from '../../../metadata/segments/cache.ts'
import type { SegmentOf } from '../../../metadata/segments/index.ts'
import { bareUuid, parseUuid } from '../../../metadata/uuid.ts'
import { type Argument, counted, type Line, type Mapping } from '../../mapping.ts'
import { type Layers, lengthOf } from '../layers.ts'
import { oneOf, positive, unsound, word } from '../words.ts'

type Cache = SegmentOf<'cache'>

/** In sectors. */
const KERNEL_MIGRATION_THRESHOLD = 2048n
/** With a lower threshold than this many chunks, the cache would never move one. */
const MIN_MIGRATING_CHUNKS = 8n
const MQ_SETTINGS = [
  'sequential_threshold',
  'random_threshold',
  'read_promote_adjustment',
  'write_promote_adjustment',
  'discard_promote_adjustment',
]
/** What each policy takes besides migration_threshold. The kernel rejects a table with any more. */
const POLICY_SETTINGS = new Map([
  ['mq', MQ_SETTINGS],
  ['smq', []],
])

export function cacheLine(segment: Cache, layers: Layers): Line {
  const { lv, tuning } = segment
  const { metadata, data } = fastDevices(segment, layers)
  const policy = policyOf(segment)
  const args = [
    ...[metadata, data, layers.device(segment.origin)].map(device => ({ device })),
    positive(lv, 'chunk size', tuning.chunkSize),
    ...counted(features(segment, policy)),
    policy,
    ...counted(policySettings(segment, policy)),
  ]
  return { length: lengthOf(segment), target: 'cache', args, first: data, check: { tool: 'cache', device: metadata } }
}

function fastDevices(segment: Cache, layers: Layers): { metadata: Mapping; data: Mapping } {
  const { lv, pool, cachevol } = segment
  const parts = pool.as('cache-pool')
  if (parts && !cachevol) return { metadata: layers.device(parts.metadata), data: layers.device(parts.data) }
  if (!cachevol || !pool.flags.has('CACHE_VOL'))
    throw unsound(lv, `is cached by ${pool.name}, which is no cache pool or cachevol`)
  const { metadata, data } = cachevol
  // lvm2 takes this layout for granted, so it would look for any other in the wrong place.
  if (metadata.start !== 0n || data.start !== metadata.length || data.start + data.length > pool.size)
    throw unsound(lv, `does not divide ${pool.name} into metadata followed by data`)
  return { metadata: slice(segment, 'cmeta', metadata, layers), data: slice(segment, 'cdata', data, layers) }
}

function slice({ lv, pool }: Cache, suffix: string, part: CachevolPart, layers: Layers): Mapping {
  const id = parseUuid(part.id ?? pool.id)
  if (id === undefined) throw unsound(lv, `has no valid UUID for the ${suffix} part of its cachevol`)
  return layers.extra(pool, suffix, {
    uuid: dmUuid(pool, suffix).replace(`${bareUuid(pool.id)}-`, `${bareUuid(id)}-`),
    readOnly: layers.isReadOnly(lv),
    lines: [layers.linear(pool, part.length, layers.device(pool), part.start)],
  })
}

function policyOf({ lv, cleaner, cachevol, tuning }: Cache): string {
  if (cleaner) return 'cleaner'
  // Whatever a cachevol's metadata says, lvm2 loads mq, which the kernel takes to mean smq.
  return cachevol ? 'mq' : word(lv, 'cache policy', tuning.policy ?? 'mq')
}

function features({ lv, tuning }: Cache, policy: string): string[] {
  const format = oneOf(lv, 'cache metadata format', String(tuning.metadataFormat ?? 1), ['1', '2'])
  const stated = oneOf(lv, 'cache mode', tuning.mode ?? 'writethrough', ['writethrough', 'writeback', 'passthrough'])
  const mode = policy === 'cleaner' ? 'writethrough' : stated
  return format === '2' ? ['metadata2', mode] : [mode]
}

function policySettings({ lv, cleaner, tuning }: Cache, policy: string): Argument[] {
  const settings = new Map<string, bigint>()
  for (const [name, value] of cleaner ? [] : tuning.policySettings) {
    if (!isInteger(value)) throw unsound(lv, `has a cache setting, ${name}, that is no whole number`)
    settings.set(word(lv, 'cache setting', name), BigInt(value))
  }
  const least = BigInt(tuning.chunkSize) * MIN_MIGRATING_CHUNKS
  const stated = settings.get('migration_threshold') ?? KERNEL_MIGRATION_THRESHOLD
  const threshold = stated > least ? stated : least
  settings.delete('migration_threshold')
  const others = [...settings].filter(([name]) => POLICY_SETTINGS.get(policy)?.includes(name) ?? true).flat()
  return threshold === KERNEL_MIGRATION_THRESHOLD ? others : ['migration_threshold', threshold, ...others]
}
