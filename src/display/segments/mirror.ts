import { caption, GAP, indented, line, list, size } from '../description.ts'
import { describeArea } from './area.ts'
import type { Describer } from './describer.ts'

export const mirror: Describer<'mirror'> = {
  map(segment, row) {
    const { log, regionSize } = segment
    const images = segment.areas.map((area, n) => [
      indented(describeArea(area, segment, row)),
      n === 0 && caption('Mirror destinations:'),
    ])
    return [
      line('Mirrors', { mirror_count: images.length }),
      line('Mirror size', { mirror_extents: segment.areaExtents }),
      log && line('Mirror log volume', { log_lv: log.name }),
      regionSize > 0 && line('Mirror region size', { region_size: size(regionSize) }),
      caption('Mirror original:'),
      list('areas', images),
      GAP,
    ]
  },
}
