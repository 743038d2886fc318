import type { Section } from '../../config/syntax/section.ts'
import { optionalText, text } from '../model/entries.ts'
import { SEGMENT_TYPE_FLAGS } from '../model/flags.ts'
import type { LogicalVolume } from '../model/logical-volume.ts'
import type { Names } from './base.ts'
import { CacheSegment } from './cache.ts'
import { CachePoolSegment } from './cache-pool.ts'
import { IntegritySegment } from './integrity.ts'
import { MirrorSegment } from './mirror.ts'
import { RaidSegment } from './raid.ts'
import { SnapshotSegment } from './snapshot.ts'
import { StripedSegment } from './striped.ts'
import { ThinSegment } from './thin.ts'
import { ThinPoolSegment } from './thin-pool.ts'
import { UnknownSegment } from './unknown.ts'
import { VdoSegment } from './vdo.ts'
import { VdoPoolSegment } from './vdo-pool.ts'
import { VirtualSegment } from './virtual.ts'
import { WritecacheSegment } from './writecache.ts'

const KINDS = [
  StripedSegment,
  VirtualSegment,
  SnapshotSegment,
  MirrorSegment,
  RaidSegment,
  ThinPoolSegment,
  ThinSegment,
  CachePoolSegment,
  CacheSegment,
  VdoSegment,
  VdoPoolSegment,
  WritecacheSegment,
  IntegritySegment,
]

export type Segment = InstanceType<(typeof KINDS)[number]> | UnknownSegment
export type SegmentOf<Kind extends Segment['kind']> = Extract<Segment, { kind: Kind }>

const KIND_OF_TYPE = new Map(KINDS.flatMap(kind => kind.types.map(type => [type, kind])))
const NO_FLAGS: readonly string[] = []
const NO_NAMES: Names = { pvs: new Map(), lvs: new Map() }

export const segmentTypes = (): string[] => [...KIND_OF_TYPE.keys()]

/** Throws a SyntaxFault if the segment is of a known type and malformed. */
export function readSegment(lv: LogicalVolume, section: Section, names: Names): Segment {
  const written = text(section, 'type')
  const { type, typeFlags } = splitType(written)
  const Kind = KIND_OF_TYPE.get(type)
  const source = { lv, section, names, type, typeFlags }
  return Kind ? new Kind(source) : new UnknownSegment(source, true)
}

/** Stands in for a segment of an LV that could not be read. */
export function unreadSegment(lv: LogicalVolume, section: Section): Segment {
  const type = optionalText(section, 'type') ?? 'unknown'
  return new UnknownSegment({ lv, section, names: NO_NAMES, type, typeFlags: NO_FLAGS }, false)
}

/** One unknown flag makes the whole of "type+FLAG" an unknown type: that is what such flags are for. */
function splitType(written: string): { type: string; typeFlags: readonly string[] } {
  if (written.includes('+')) {
    const [type = '', ...typeFlags] = written.split('+')
    if (typeFlags.every(flag => SEGMENT_TYPE_FLAGS.some(known => known === flag))) return { type, typeFlags }
  }
  return { type: written, typeFlags: NO_FLAGS }
}
