import { caption, GAP, indented, line, list } from '../description.ts'
import { describeArea } from './area.ts'
import type { Describer } from './describer.ts'

const slot = (n: number): string => String(n).padStart(2)

export const raid: Describer<'raid'> = {
  lv: ({ images }) => ({
    relations: images.some(image => image.as('integrity')) && line('LV Integrity', { integrity: true }, 'on'),
  }),

  map(segment, row) {
    const images = segment.areas.map((area, n) => [
      caption(`Raid Data LV${slot(n)}`),
      indented(describeArea(area, segment, row)),
    ])
    const metadata = segment.metadata.map((lv, n) => line(`Raid Metadata LV${slot(n)}`, { lv_name: lv.name }))
    return [list('areas', images), list('metadata_areas', metadata), GAP]
  },
}
