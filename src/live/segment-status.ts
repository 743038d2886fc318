import type { MappedDevice, TargetLine } from '../machine/device-mapper.ts'
import { isLocked } from '../metadata/model/traits.ts'
import type { Segment } from '../metadata/segments/index.ts'
import { hasStatus, parseStatus, type TargetStatus } from './targets/index.ts'

/** The kernel's table does not fit the metadata, or its answer makes no sense. */
export interface UnknownStatus {
  readonly kind: 'unknown'
  readonly reason: string
}

export type SegmentStatus = TargetStatus | UnknownStatus

/** The most of a metadata LV that a thin pool can use. */
const MAX_THIN_METADATA_SECTORS = 255n * ((1n << 14n) - 64n) * 8n

/** What a device says of the part of it that maps a segment. Undefined where there is nothing to say. */
export function segmentStatus(device: MappedDevice | undefined, segment: Segment): SegmentStatus | undefined {
  const lines = device?.status() ?? []
  const line = lineFor(segment, lines)
  const target = (line ?? lines.at(-1))?.target
  if (target === undefined) return undefined

  const { lv } = segment
  if (target === 'snapshot-origin' && lv.mergingSnapshot) return undefined
  if (!line) return unknown(`No line in the table of ${device?.name} maps its ${segment.type} segment.`)
  const kind = target === 'snapshot-merge' && lv.mergingSnapshot ? 'snapshot' : segment.kind
  if (kind === segment.kind && !targetsOf(segment).includes(target) && !isLocked(lv))
    return unknown(`${device?.name} has a ${target} target, where the metadata has ${segment.type}.`)
  if (kind === 'mirror' || !hasStatus(kind)) return undefined
  return parseStatus(kind, line.params) ?? unknown(`The status of ${device?.name} is not understood: ${line.params}`)
}

const unknown = (reason: string): UnknownStatus => ({ kind: 'unknown', reason })

function targetsOf(segment: Segment): readonly string[] {
  switch (segment.kind) {
    case 'striped':
      return ['striped', 'linear']
    case 'snapshot':
      return ['snapshot', 'snapshot-merge']
    case 'raid':
      return ['raid']
    case 'vdo-pool':
      return ['vdo']
    default:
      return [segment.type]
  }
}

/** Lines come in the order of their sectors. */
function lineFor(segment: Segment, lines: readonly TargetLine[]): TargetLine | undefined {
  const start = segment.lv.vg.sectorsIn(segment.start)
  let [low, high] = [0, lines.length]
  while (low < high) {
    const middle = (low + high) >>> 1
    if ((lines[middle]?.start ?? start) < start) low = middle + 1
    else high = middle
  }
  const line = lines[low]
  return line?.start === start && fitsLength(segment, line.length) ? line : undefined
}

function fitsLength(segment: Segment, length: bigint): boolean {
  const { vg } = segment.lv
  if (segment.is('integrity')) return length === segment.dataSectors
  if (segment.is('vdo-pool')) {
    const excess = length - vg.sectorsIn(segment.virtualExtents) - 2n * BigInt(segment.headerSize)
    return excess >= 0n && excess < vg.extentSize
  }
  const reserved = segment.is('raid') ? segment.dataImages * segment.reshapeExtents : 0
  const sectors = vg.sectorsIn(segment.extentCount - reserved)
  if (length === sectors) return true
  return length === MAX_THIN_METADATA_SECTORS && sectors > length && segment.lv.userAs('thin-metadata') !== undefined
}
