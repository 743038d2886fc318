import { count, optionalNumber, words } from '../model/entries.ts'
import type { LogicalVolume } from '../model/logical-volume.ts'
import { areaOn, BaseSegment, type SegmentText } from './base.ts'

export type RaidLevel = 0 | 1 | 4 | 5 | 6 | 10

const LAYOUTS: readonly [level: RaidLevel, suffixes: readonly string[]][] = [
  [0, ['', '_meta']],
  [1, ['']],
  [10, ['', '_near']],
  [4, ['']],
  [5, ['', '_n', '_la', '_ls', '_ra', '_rs']],
  [6, ['', '_n_6', '_nc', '_nr', '_zr', '_ls_6', '_rs_6', '_la_6', '_ra_6']],
]
const LEVELS = new Map(LAYOUTS.flatMap(([level, suffixes]) => suffixes.map(end => [`raid${level}${end}`, level])))
const PARITY: Record<RaidLevel, number> = { 0: 0, 1: 0, 10: 0, 4: 1, 5: 1, 6: 2 }

export class RaidSegment extends BaseSegment {
  static readonly types = [...LEVELS.keys()]
  readonly kind = 'raid'
  readonly level: RaidLevel
  readonly parityImages: number
  readonly images: LogicalVolume[] = []
  /** One for each image, or none at all in plain raid0. */
  readonly metadata: LogicalVolume[] = []
  readonly stripeSize: number
  readonly regionSize: number
  readonly writeBehind: number
  /** In KiB a second. */
  readonly minRecoveryRate: number
  readonly maxRecoveryRate: number
  /** The extents of each image that are set aside for reshaping. */
  readonly reshapeExtents: number
  /** Set only while a reshape is being prepared. */
  readonly dataOffset: number | undefined
  readonly dataCopies: number

  constructor(text: SegmentText) {
    super(text)
    const { section } = this
    this.level = LEVELS.get(this.type) ?? 0
    this.parityImages = PARITY[this.level]
    this.stripeSize = count(section, 'stripe_size', 0)
    this.regionSize = count(section, 'region_size', 0)
    this.writeBehind = count(section, 'writebehind', 0)
    this.minRecoveryRate = count(section, 'min_recovery_rate', 0)
    this.maxRecoveryRate = count(section, 'max_recovery_rate', 0)
    this.reshapeExtents = count(section, 'reshape_count', 0)
    this.dataOffset = optionalNumber(section, 'data_offset')
    this.readImages(this.type === 'raid0' ? 'raid0_lvs' : 'raids')
    this.areas = this.images.map(image => areaOn(image))
    const stated = count(section, 'data_copies', 1)
    this.dataCopies = stated > 1 ? stated : this.impliedCopies()
  }

  /** The images that hold data rather than parity. */
  get dataImages(): number {
    return this.images.length - this.parityImages
  }

  override get areaExtents(): number {
    if (this.level === 0) return Math.floor(this.extentCount / this.images.length)
    return this.parityImages > 0 ? Math.ceil(this.extentCount / this.dataImages) : this.extentCount
  }

  private impliedCopies(): number {
    if (this.level === 1) return this.images.length
    return this.level === 10 ? 2 : this.parityImages + 1
  }

  private readImages(key: string): void {
    for (const name of words(this.section, key)) {
      if (name.includes('_rmeta_')) this.metadata.push(this.link(name, 'raid-metadata', key))
      else this.images.push(this.link(name, 'raid-image', key))
    }
    const expected = count(this.section, 'device_count', optionalNumber(this.section, 'stripe_count'))
    if (this.images.length !== expected || this.dataImages < 1 || ![0, expected].includes(this.metadata.length))
      throw this.section.fault(`${key} does not list the ${expected} images of a ${this.type} LV`, key)
  }
}
