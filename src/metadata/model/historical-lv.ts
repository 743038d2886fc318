import type { Section } from '../../config/syntax/section.ts'
import { parseUuid } from '../uuid.ts'
import { optionalNumber, optionalText, words } from './entries.ts'
import type { LogicalVolume } from './logical-volume.ts'
import type { VolumeGroup } from './volume-group.ts'

/** Marks the name of a historical LV, in reports and in the metadata's references. */
export const HISTORICAL_PREFIX = '-'

/** A removed thin LV, remembered so that the ancestry of its snapshots stays whole. */
export class HistoricalLv {
  /** Without the prefix. */
  readonly name: string
  readonly id: string
  readonly creationTime: number | undefined
  readonly removalTime: number | undefined

  constructor(
    readonly vg: VolumeGroup,
    private readonly section: Section,
  ) {
    this.name = optionalText(section, 'name') ?? section.name
    this.id = parseUuid(optionalText(section, 'id') ?? '') ?? ''
    this.creationTime = optionalNumber(section, 'creation_time')
    this.removalTime = optionalNumber(section, 'removal_time')
  }

  /** Faulty metadata can make these references circular: whoever follows them must note where it has been. */
  get origin(): LogicalVolume | HistoricalLv | undefined {
    const name = optionalText(this.section, 'origin')
    if (name === undefined) return undefined
    if (!name.startsWith(HISTORICAL_PREFIX)) return this.vg.lv(name)
    return this.vg.historicalLvs.find(other => HISTORICAL_PREFIX + other.name === name)
  }

  /** The living snapshots of this LV. Historical ones name it as their origin instead. */
  get descendants(): LogicalVolume[] {
    return words(this.section, 'descendants').flatMap(name => this.vg.lv(name) ?? [])
  }
}
