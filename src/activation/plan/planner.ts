import { memoised } from '../../base/memoised.ts'
import { dmName, dmUuid, innerLayer, knownDmUuids } from '../../live/dm-names.ts'
import type { LogicalVolume } from '../../metadata/model/logical-volume.ts'
import { isUnusedPool, ownerLink } from '../../metadata/model/parts.ts'
import type { Backing, Line, Mapping } from '../mapping.ts'
import type { Extra, Layers, PlanOptions } from './layers.ts'
import { readAheadOf } from './read-ahead.ts'
import { segmentLine } from './targets/index.ts'
import { originLine, snapshotLine } from './targets/snapshot.ts'
import { croppedIfPoolMetadata } from './targets/thin-pool.ts'
import { unsound } from './words.ts'

// The kernel's limit, less the closing NUL.
const MAX_NAME_LENGTH = 127

type Details = Pick<Mapping, 'uuid' | 'lines'> & Partial<Mapping>

/**
 * Turns the LVs of one VG into devices and their tables, without any I/O.
 * It expects LVs that the policy has passed, and throws a Failure where a segment still makes no sense.
 */
export class Planner implements Layers {
  private readonly byName = new Map<string, Mapping>()

  constructor(readonly options: PlanOptions) {}

  device(lv: LogicalVolume): Mapping {
    return this.mapping(lv, undefined, () => ({
      uuid: dmUuid(lv),
      knownUuids: knownDmUuids(lv),
      readOnly: this.isReadOnly(lv),
      linked: lv.visible,
      minor: lv.fixedNumber?.minor,
      ...this.front(lv),
    }))
  }

  // Each of a pool's thousands of thin LVs asks, and the answer depends on all of the pool's users.
  readonly inner = memoised((lv: LogicalVolume): Mapping => {
    const layer = lv.snapshot ? 'cow' : innerLayer(lv)
    if (layer === undefined || isUnusedPool(lv)) return this.device(lv)
    return this.mapping(lv, layer, () => ({
      uuid: dmUuid(lv, layer),
      // Even a read-only snapshot stores the chunks that its origin overwrites.
      readOnly: layer !== 'cow' && this.isReadOnly(lv),
      ...this.contents(lv),
    }))
  })

  extra(lv: LogicalVolume, suffix: string, details: Extra): Mapping {
    return this.mapping(lv, suffix, () => ({ uuid: dmUuid(lv, suffix), ...details }))
  }

  linear(lv: LogicalVolume, length: bigint, device: Backing | string, offset: bigint): Line {
    const area = [typeof device === 'string' ? device : { device }, offset]
    if (this.options.useLinearTarget) return { length, target: 'linear', args: area }
    return { length, target: 'striped', args: [1, lv.vg.extentSize, ...area] }
  }

  isReadOnly(lv: LogicalVolume): boolean {
    // An array must be able to repair itself.
    if (lv.userAs('raid-image') || lv.userAs('raid-metadata')) return false
    return !lv.writable || this.options.isListedReadOnly(outermost(lv))
  }

  /** What the LV's own device does: map its segments, or stand in front of the layer that does. */
  private front(lv: LogicalVolume): Pick<Mapping, 'lines'> & Partial<Mapping> {
    const { snapshot, snapshots } = lv
    if (isUnusedPool(lv)) return { uuid: dmUuid(lv, 'tpool'), knownUuids: [dmUuid(lv, 'tpool')], ...this.contents(lv) }
    if (!snapshot && !innerLayer(lv)) return this.contents(lv)

    const readAhead = readAheadOf(lv, [], this.options)
    if (snapshot) return { readAhead, lines: [snapshotLine(snapshot, this)] }
    // A write to an origin whose snapshots are not yet live would spoil them.
    const after = snapshots.map(({ store }) => this.device(store))
    if (after.length > 0) return { readAhead, after, lines: [originLine(lv, this)] }
    const lines = [this.linear(lv, lv.size, this.inner(lv), 0n)]
    return lv.as('thin-pool') ? { readAhead, lines, readOnly: true, linked: false } : { readAhead, lines }
  }

  private contents(lv: LogicalVolume): Pick<Mapping, 'lines'> & Partial<Mapping> {
    const lines = lv.segments.map(segment => segmentLine(segment, this))
    return { lines: croppedIfPoolMetadata(lv, lines), readAhead: readAheadOf(lv, lv.segments, this.options) }
  }

  private mapping(lv: LogicalVolume, layer: string | undefined, describe: () => Details): Mapping {
    const name = dmName(lv, layer)
    const known = this.byName.get(name)
    if (known) return known
    if (name.length > MAX_NAME_LENGTH) throw unsound(lv, 'has a name too long for device-mapper')
    const details = describe()
    const mapping = { lv, name, knownUuids: [details.uuid], readOnly: false, linked: false, ...details }
    this.byName.set(name, mapping)
    return mapping
  }
}

/** The LV with which this one is activated. */
function outermost(lv: LogicalVolume): LogicalVolume {
  const owner = lv.snapshot?.origin ?? ownerLink(lv)?.segment.lv
  return owner ? outermost(owner) : lv
}
