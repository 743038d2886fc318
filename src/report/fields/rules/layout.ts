import type { Role } from '../../../metadata/model/link.ts'
import type { LogicalVolume } from '../../../metadata/model/logical-volume.ts'
import {
  hasSegment,
  isCachevol,
  isMirror,
  isPvmove,
  isVirtual,
  oncePerKin,
  plays,
  type Trait,
} from '../../../metadata/model/traits.ts'
import type { Segment } from '../../../metadata/segments/index.ts'
import type { Row } from '../row.ts'

/** The words that one fact about an LV adds to its layout (how it is built) and its role (what it is for). */
interface Mark {
  readonly when: Trait
  readonly layout?: readonly string[]
  readonly role?: readonly string[]
  readonly internal?: true
}

const has =
  (kind: Segment['kind']): Trait =>
  lv =>
    hasSegment(lv, kind)
const serves =
  (role: Role, times = 1): Trait =>
  lv =>
    lv.linksAs(role).length >= times
const part = (role: Role, ...words: string[]): Mark => ({ when: serves(role), role: words, internal: true })

/** A RAID LV that is itself an image of another shows only as that. */
function raid(types: readonly string[], ...layout: string[]): Mark {
  const when: Trait = lv => types.includes(lv.as('raid')?.type ?? '') && !plays(lv, 'raid-image', 'raid-metadata')
  return { when, layout: ['raid', ...layout] }
}

/** In the order in which their words are listed. */
const MARKS: readonly Mark[] = [
  part('mirror-image', 'mirror', 'image'),
  part('mirror-log', 'mirror', 'log'),
  { when: isPvmove, layout: ['mirror'], role: ['pvmove'], internal: true },
  { when: lv => isMirror(lv) && !plays(lv, 'mirror-image'), layout: ['mirror'] },

  part('raid-image', 'raid', 'image'),
  part('raid-metadata', 'raid', 'metadata'),
  raid(['raid0_meta']),
  raid(['raid0'], 'raid0'),
  raid(['raid1'], 'raid1'),
  raid(['raid10', 'raid10_near'], 'raid10'),
  raid(['raid4'], 'raid4'),
  raid(['raid5_n'], 'raid5'),
  raid(['raid5', 'raid5_ls'], 'raid5', 'raid5_ls'),
  raid(['raid5_la'], 'raid5', 'raid5_la'),
  raid(['raid5_ra'], 'raid5', 'raid5_ra'),
  raid(['raid5_rs'], 'raid5', 'raid5_rs'),
  raid(['raid6_n_6', 'raid6_ls_6', 'raid6_rs_6', 'raid6_la_6', 'raid6_ra_6'], 'raid6'),
  raid(['raid6', 'raid6_zr'], 'raid6', 'raid6_zr'),
  raid(['raid6_nr'], 'raid6', 'raid6_nr'),
  raid(['raid6_nc'], 'raid6', 'raid6_nc'),

  part('thin-metadata', 'thin', 'pool', 'metadata'),
  part('thin-data', 'thin', 'pool', 'data'),
  { when: has('thin'), layout: ['thin', 'sparse'] },
  { when: lv => has('thin')(lv) && plays(lv, 'thin-origin'), role: ['origin', 'thinorigin'] },
  { when: lv => has('thin')(lv) && serves('thin-origin', 2)(lv), role: ['multithinorigin'] },
  { when: lv => Boolean(lv.as('thin')?.origin ?? lv.as('thin')?.externalOrigin), role: ['snapshot', 'thinsnapshot'] },
  { when: has('thin-pool'), layout: ['thin', 'pool'], internal: true },
  { when: serves('external-origin'), role: ['origin', 'extthinorigin'] },
  { when: serves('external-origin', 2), role: ['multiextthinorigin'] },

  part('cache-metadata', 'cache', 'pool', 'metadata'),
  part('cache-data', 'cache', 'pool', 'data'),
  part('cache-origin', 'cache', 'origin', 'cacheorigin'),
  part('writecache-origin', 'writecache', 'origin', 'writecacheorigin'),
  { when: has('cache'), layout: ['cache'] },
  { when: has('writecache'), layout: ['writecache'] },
  { when: serves('writecache-volume'), layout: ['writecache', 'cachevol'], internal: true },
  { when: lv => isCachevol(lv) && !plays(lv, 'writecache-volume'), layout: ['cache', 'cachevol'], internal: true },
  { when: has('cache-pool'), layout: ['cache', 'pool'], internal: true },

  part('integrity-metadata', 'integrity', 'metadata'),
  part('integrity-origin', 'integrity', 'origin', 'integrityorigin'),
  { when: has('integrity'), layout: ['integrity'] },

  { when: has('vdo-pool'), layout: ['vdo', 'pool'], internal: true },
  part('vdo-data', 'vdo', 'pool', 'data'),
  { when: has('vdo'), layout: ['vdo', 'sparse'] },

  { when: lv => lv.isPoolMetadataSpare, role: ['pool', 'spare'], internal: true },

  { when: serves('snapshot-origin'), role: ['origin', 'thickorigin'] },
  { when: lv => plays(lv, 'snapshot-origin') && isVirtual(lv) && !lv.as('thin'), layout: ['virtual'], internal: true },
  { when: serves('snapshot-origin', 2), role: ['multithickorigin'] },
  { when: serves('snapshot-store'), role: ['snapshot', 'thicksnapshot'] },

  { when: lv => lv.isSanlock, role: ['lockd', 'sanlock'], internal: true },
]

const PLAIN_TYPES = ['linear', 'striped', 'error', 'zero']

const marksOf = (lv: LogicalVolume): Mark[] => MARKS.filter(mark => mark.when(lv))

const layoutWords = oncePerKin((lv): readonly string[] => {
  const marked = marksOf(lv).flatMap(mark => mark.layout ?? [])
  const layout = marked.length > 0 ? marked : PLAIN_TYPES.filter(type => lv.segments.some(each => each.type === type))
  return layout.length > 0 ? [...new Set(layout)] : ['unknown']
})

const roleWords = oncePerKin((lv): readonly string[] => {
  const marks = marksOf(lv)
  const reach = marks.some(mark => mark.internal) ? 'private' : 'public'
  return [reach, ...new Set(marks.flatMap(mark => mark.role ?? []))]
})

export function layoutOf({ lv, historical }: Row): readonly string[] {
  return lv ? layoutWords(lv) : [historical ? 'none' : 'unknown']
}

export function roleOf({ lv, historical }: Row): readonly string[] {
  if (lv) return roleWords(lv)
  return historical ? ['public', 'history'] : ['public']
}
