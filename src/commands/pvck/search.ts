import { Failure } from '../../base/failure.ts'
import { USUAL_FIRST_AREA, usualSecondArea, wholeMibs } from '../../metadata/salvage/search.ts'
import type { Bounds } from '../../metadata/salvage/spans.ts'
import { boundsOf, type Inspection } from './inspection.ts'
import type { LabelFindings } from './label.ts'
import type { DumpSettings } from './settings.ts'

/** Where to search: where the settings say, else where the label says, else where lvm2 usually puts the area. */
export function areaToSearch(pv: Inspection, label: LabelFindings, settings: DumpSettings): Bounds {
  const { numbers, areaNumber } = settings
  const region = areaNumber === 1 ? label.first : label.second
  const labelled = region && boundsOf(region)
  const given = givenArea(pv, labelled, settings)
  const area = given ?? (label.recognised && labelled?.size ? labelled : usualArea(pv, areaNumber))

  const differs = labelled && (labelled.start !== area.start || (labelled.size > 0 && labelled.size !== area.size))
  if (region && differs && (!given || numbers.has('mda_num')))
    pv.print(`Ignoring mda${areaNumber}_offset ${region.offset} mda${areaNumber}_size ${region.size} from pv_header.`)
  pv.print(`Searching for metadata at offset ${area.start} size ${area.size}`)
  return area
}

function givenArea(pv: Inspection, labelled: Bounds | undefined, settings: DumpSettings): Bounds | undefined {
  const { numbers, areaNumber } = settings
  const key = (['mda', 'mda2'] as const).find(key => numbers.has(`${key}_offset`) || numbers.has(`${key}_size`))
  if (!key) return undefined
  const [start, size] = [numbers.get(`${key}_offset`), numbers.get(`${key}_size`)]
  if (start && size) return { start, size }
  if (!numbers.has('mda_num')) throw new Failure(`--settings needs two of mda_num, ${key}_offset and ${key}_size.`)
  if (key === 'mda2' && areaNumber === 1) throw new Failure('--settings: mda2_offset and mda2_size need mda_num=2.')
  if (areaNumber === 1)
    return { start: start || USUAL_FIRST_AREA.start, size: size || labelled?.size || USUAL_FIRST_AREA.size }

  const end = wholeMibs(pv.source.size)
  const length = size || labelled?.size || end - (start ?? 0)
  const area = { start: start || (key === 'mda2' && labelled?.start) || end - length, size: length }
  if (area.start < 0 || area.size < 0) throw new Failure(`--settings puts the area outside ${pv.name}.`)
  return area
}

function usualArea(pv: Inspection, areaNumber: number): Bounds {
  const area = areaNumber === 1 ? USUAL_FIRST_AREA : usualSecondArea(pv.source.size)
  if (!area) throw new Failure(`${pv.name} is too small to have a second metadata area.`)
  const which = areaNumber === 1 ? 'common defaults for first' : 'defaults for second'
  pv.print(`Using ${which} mda: offset ${area.start} size ${area.size}.`)
  pv.print('Override defaults with --settings "mda_offset=<bytes> mda_size=<bytes>"')
  return area
}
