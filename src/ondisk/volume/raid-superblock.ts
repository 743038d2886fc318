import { Failure } from '../../base/failure.ts'
import { SECTOR } from '../../machine/block-source.ts'
import type { SegmentOf } from '../../metadata/segments/index.ts'
import { attempt, type Below, readFrom } from './sources.ts'

const MAGIC = 0x64526d44
const HAS_RESHAPE_FIELDS = 1
const RESHAPING = 1
const COMPLETE = 2n ** 64n - 1n
const AT = {
  features: 4,
  events: 16,
  failed: 24,
  recovered: 32,
  synced: 40,
  level: 48,
  layout: 52,
  stripeSize: 56,
  flags: 60,
  dataOffset: 96,
}

/** What dm-raid last wrote of an array, in the newest of its metadata images. */
export interface RaidArray {
  readonly level: number
  /** MD's number for the order of data and parity. */
  readonly layout: number
  readonly stripeBytes: number
  /** Where the data begins within each image. */
  readonly dataOffset: number
  readonly isSynced: boolean
  readonly isReshaping: boolean
  readonly images: readonly ImageState[]
}

/** A failed image was dropped by the kernel. One that is behind has missed writes, or is being rebuilt. */
export type ImageState = 'current' | 'behind' | 'failed' | 'unreadable'

export async function readRaidArray(segment: SegmentOf<'raid'>, below: Below): Promise<RaidArray> {
  const reads = await Promise.all(segment.metadata.map(lv => attempt(readFrom(below.lv(lv), 0, SECTOR))))
  const blocks = reads.map(read => (read instanceof Failure || read.readUInt32LE() !== MAGIC ? undefined : read))
  const [newest] = blocks.flatMap(block => block ?? []).sort((a, b) => Number(eventsOf(b) - eventsOf(a)))
  if (!newest) throw new Failure(`no RAID superblock of ${segment.lv.fullName} can be read`)

  const isExtended = (newest.readUInt32LE(AT.features) & HAS_RESHAPE_FIELDS) !== 0
  return {
    level: newest.readUInt32LE(AT.level),
    layout: newest.readUInt32LE(AT.layout),
    stripeBytes: newest.readUInt32LE(AT.stripeSize) * SECTOR,
    dataOffset: isExtended ? Number(newest.readBigUInt64LE(AT.dataOffset)) * SECTOR : 0,
    isSynced: newest.readBigUInt64LE(AT.synced) === COMPLETE,
    isReshaping: isExtended && (newest.readUInt32LE(AT.flags) & RESHAPING) !== 0,
    images: blocks.map((block, n) => (block ? stateOf(block, n, newest) : 'unreadable')),
  }
}

const eventsOf = (block: Buffer): bigint => block.readBigUInt64LE(AT.events)

function stateOf(block: Buffer, position: number, newest: Buffer): ImageState {
  if ((newest.readBigUInt64LE(AT.failed) >> BigInt(position)) & 1n) return 'failed'
  return eventsOf(block) === eventsOf(newest) && block.readBigUInt64LE(AT.recovered) === COMPLETE ? 'current' : 'behind'
}
