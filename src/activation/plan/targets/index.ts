import type { Segment } from '../../../metadata/segments/index.ts'
import type { Line } from '../../mapping.ts'
import { type Layers, lengthOf } from '../layers.ts'
import { unsound } from '../words.ts'
import { cacheLine } from './cache.ts'
import { integrityLine } from './integrity.ts'
import { mirrorLine } from './mirror.ts'
import { raidLine } from './raid.ts'
import { stripedLine } from './striped.ts'
import { thinLine } from './thin.ts'
import { thinPoolLine } from './thin-pool.ts'
import { vdoLine, vdoPoolLine } from './vdo.ts'
import { writecacheLine } from './writecache.ts'

export function segmentLine(segment: Segment, layers: Layers): Line {
  switch (segment.kind) {
    case 'striped':
      return stripedLine(segment, layers)
    case 'virtual':
      return { length: lengthOf(segment), target: segment.type, args: [] }
    case 'mirror':
      return mirrorLine(segment, layers)
    case 'raid':
      return raidLine(segment, layers)
    case 'integrity':
      return integrityLine(segment, layers)
    case 'thin-pool':
      return thinPoolLine(segment, layers)
    case 'thin':
      return thinLine(segment, layers)
    case 'cache':
      return cacheLine(segment, layers)
    case 'writecache':
      return writecacheLine(segment, layers)
    case 'vdo-pool':
      return vdoPoolLine(segment, layers)
    case 'vdo':
      return vdoLine(segment, layers)
    case 'snapshot':
    case 'cache-pool':
    case 'unknown':
      throw unsound(segment.lv, `has a segment of the type ${segment.type} where data is expected`)
  }
}
