import { type BlockSource, SECTOR } from '../block-source.ts'
import { slice } from './assemble.ts'
import { type BadBlockLog, badBlockLog, withoutBadBlocks } from './md-bad-blocks.ts'

const MAGIC = 0xa92b4efc
const SUPERBLOCK_BYTES = 4096
const RESERVED_BYTES = 64 * 1024
const FIRST_SPECIAL_ROLE = 0xff00
const Feature = { beingRebuilt: 2, badBlocks: 8 } as const
const FIRST_UNKNOWN_FEATURE = 8192

export interface MdMember {
  readonly version: '0.90' | '1.0' | '1.1' | '1.2'
  /** As mdadm names it: `raid1`, `raid5`, `linear`. */
  readonly level: string
  /** The array's UUID. Of the members that share it, the one with the most events is the newest. */
  readonly array: string
  readonly events: bigint
  /** The array's contents, where this member holds them all. */
  readonly payload: BlockSource | undefined
  /** Otherwise why it does not, as a clause: "its superblock has a wrong checksum". */
  readonly problem: string | undefined
}

interface Superblock extends Omit<MdMember, 'payload' | 'problem'> {
  readonly intact: boolean
  /** False if a later kernel may have laid the data out in another way. */
  readonly understood: boolean
  readonly inSync: boolean
  readonly badBlocks?: BadBlockLog
  readonly start: number
  readonly size: number
}

/** Looks for a Linux MD superblock in the four places where one can be, with three small reads. */
export async function mdMember(source: BlockSource, name: string): Promise<MdMember | undefined> {
  const oldOffset = alignDown(source.size, RESERVED_BYTES) - RESERVED_BYTES
  const endOffset = alignDown(source.size, SUPERBLOCK_BYTES) - 2 * SUPERBLOCK_BYTES
  const blockAt = (offset: number) => (offset > 0 ? source.read(offset, SUPERBLOCK_BYTES) : Buffer.alloc(0))
  const [head, end, old] = await Promise.all([
    source.read(0, 2 * SUPERBLOCK_BYTES),
    blockAt(endOffset),
    blockAt(oldOffset),
  ])
  const found = [
    parseVersion1(head.subarray(SUPERBLOCK_BYTES), SUPERBLOCK_BYTES, '1.2'),
    parseVersion1(head, 0, '1.1'),
    parseVersion1(end, endOffset, '1.0'),
    parseVersion0(old, oldOffset),
  ].filter(superblock => superblock !== undefined)
  const superblock = found.find(({ intact }) => intact) ?? found[0]
  if (!superblock) return undefined
  const { version, level, array, events, start, size, badBlocks } = superblock
  const problem = problemOf(superblock, source.size)
  const sound = badBlocks ? withoutBadBlocks(source, badBlocks, name) : source
  return { version, level, array, events, problem, payload: problem ? undefined : slice(sound, start, size) }
}

function problemOf(superblock: Superblock, deviceSize: number): string | undefined {
  const { intact, understood, level, inSync, start, size, badBlocks: log } = superblock
  if (!intact) return 'its superblock has a wrong checksum'
  if (!understood) return 'its superblock has an unknown version or feature'
  if (level !== 'raid1') return `it is one part of a ${level} array, and only a raid1 member can be read alone`
  if (!inSync) return 'it is a spare, has failed, or was still being rebuilt'
  if (start >= deviceSize || !Number.isSafeInteger(start + size)) return 'its data lies past the end of the device'
  if (log && (log.offset < 0 || log.offset + log.length > deviceSize))
    return 'its list of bad blocks lies outside the device'
  return undefined
}

function parseVersion1(block: Buffer, offset: number, version: MdMember['version']): Superblock | undefined {
  if (block.length < SUPERBLOCK_BYTES || block.readUInt32LE(0) !== MAGIC || block.readUInt32LE(4) !== 1)
    return undefined
  const bytesAt = (at: number) => Number(block.readBigUInt64LE(at)) * SECTOR
  // A superblock says where it is, which tells a disk from a partition that ends where the disk does.
  if (bytesAt(144) !== offset) return undefined
  const features = block.readUInt32LE(8)
  const length = 256 + 2 * block.readUInt32LE(220)
  const roleAt = 256 + 2 * block.readUInt32LE(160)
  const covered = Buffer.alloc(SUPERBLOCK_BYTES)
  block.copy(covered, 0, 0, Math.min(length, SUPERBLOCK_BYTES))
  const hasRole = roleAt < Math.min(length, SUPERBLOCK_BYTES) && covered.readUInt16LE(roleAt) < FIRST_SPECIAL_ROLE
  return {
    version,
    level: levelName(block.readInt32LE(72)),
    array: block.toString('hex', 16, 32),
    events: block.readBigUInt64LE(200),
    intact: length <= SUPERBLOCK_BYTES && checksumOf(covered, 216) === block.readUInt32LE(216),
    understood: features < FIRST_UNKNOWN_FEATURE,
    inSync: hasRole && (features & Feature.beingRebuilt) === 0,
    ...((features & Feature.badBlocks) !== 0 && { badBlocks: badBlockLog(block, offset) }),
    start: bytesAt(128),
    size: bytesAt(80),
  }
}

/** Version 0.90 is an array of words in the byte order of the machine that wrote it. */
function parseVersion0(bytes: Buffer, offset: number): Superblock | undefined {
  if (bytes.length < SUPERBLOCK_BYTES) return undefined
  const bigEndian = bytes.readUInt32BE(0) === MAGIC
  const stored = bytes.subarray(0, SUPERBLOCK_BYTES)
  const block = bigEndian ? Buffer.from(stored).swap32() : stored
  const word = (index: number) => block.readUInt32LE(index * 4)
  if (word(0) !== MAGIC || word(1) !== 0) return undefined
  const [low, high] = bigEndian ? [word(40), word(39)] : [word(39), word(40)]
  const [faulty, synced] = [1, 4]
  return {
    version: '0.90',
    level: levelName(word(7) | 0),
    array: [5, 13, 14, 15].map(index => word(index).toString(16).padStart(8, '0')).join(''),
    events: (BigInt(high) << 32n) | BigInt(low),
    // Old kernels summed in a way that differed between processors, and that agrees only in 16 bits.
    intact: checksumOf(block, 38 * 4) % 0xffff === word(38) % 0xffff,
    understood: word(2) === 90 || word(2) === 91,
    inSync: (word(996) & (faulty | synced)) === synced,
    start: 0,
    size: Math.min(word(8) * 1024, offset),
  }
}

/** The sum of all the other words, with its carries added back in. */
function checksumOf(block: Buffer, checksumAt: number): number {
  let sum = 0
  for (let at = 0; at < block.length; at += 4) if (at !== checksumAt) sum += block.readUInt32LE(at)
  return (sum + Math.floor(sum / 2 ** 32)) >>> 0
}

function levelName(level: number): string {
  if (level === -1) return 'linear'
  return level === -4 ? 'multipath' : `raid${level}`
}

function alignDown(value: number, unit: number): number {
  return value - (value % unit)
}
