import { memoised } from '../../base/memoised.ts'
import { type BlockSource, SECTOR } from '../../machine/block-source.ts'
import { patchwork } from '../../machine/containers/assemble.ts'
import type { LogicalVolume } from '../../metadata/model/logical-volume.ts'
import type { FoundVg } from '../../metadata/scan/found-vg.ts'
import type { Area } from '../../metadata/segments/base.ts'
import type { Segment } from '../../metadata/segments/index.ts'
import { cacheSource } from './cache.ts'
import { integritySource } from './integrity.ts'
import { mirrorSource } from './mirror.ts'
import { raidSource } from './raid.ts'
import { type Below, deferred, stretch, striped, unreadable } from './sources.ts'
import { writecacheSource } from './writecache.ts'

/** The contents of a VG's LVs, read through their stacks. A read fails unless its bytes are known to be current. */
export class Volumes implements Below {
  readonly lv = memoised((lv: LogicalVolume): BlockSource => {
    const patches = lv.segments.map(segment => ({ start: this.bytesIn(segment.start), source: this.segment(segment) }))
    const last = patches.at(-1)
    return patchwork(last ? last.start + last.source.size : 0, patches)
  })

  constructor(private readonly group: FoundVg) {}

  area({ pv, lv, start }: Area, extents: number): BlockSource {
    const [offset, size] = [this.bytesIn(start), this.bytesIn(extents)]
    if (lv) return stretch(this.lv(lv), lv.fullName, offset, size)
    const { device, missing } = this.group.pv(pv)
    if (!device || missing) return unreadable(size, `PV ${pv.id} is ${missing ? 'missing' : 'not in this source'}`)
    return stretch(device.source, device.name, Number(pv.peStart) * SECTOR + offset, size)
  }

  private segment(segment: Segment): BlockSource {
    const reserved = segment.is('raid') ? segment.dataImages * segment.reshapeExtents : 0
    const size = this.bytesIn(Math.max(0, segment.extentCount - reserved))
    return deferred(size, async () => stretch(await this.open(segment, size), segment.lv.fullName, 0, size))
  }

  private async open(segment: Segment, size: number): Promise<BlockSource> {
    switch (segment.kind) {
      case 'striped': {
        const stripes = segment.areas.map(area => this.area(area, segment.areaExtents))
        return striped(size, stripes.length > 1 ? segment.stripeSize * SECTOR : size, stripes)
      }
      case 'mirror':
        return mirrorSource(segment, size, this)
      case 'raid':
        return raidSource(segment, size, this)
      case 'integrity':
        return integritySource(segment, this)
      case 'cache':
        return cacheSource(segment, this)
      case 'writecache':
        return writecacheSource(segment, this)
      default:
        return unreadable(size, `${segment.lv.fullName} has a ${segment.type} segment, which only the kernel can read`)
    }
  }

  private bytesIn(extents: number): number {
    return extents * this.group.vg.extentSize * SECTOR
  }
}
