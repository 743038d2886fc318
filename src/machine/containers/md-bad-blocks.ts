import { Failure } from '../../base/failure.ts'
import { once } from '../../base/once.ts'
import { printable } from '../../base/printable.ts'
import { type BlockSource, SECTOR } from '../block-source.ts'

const ENTRY_BYTES = 8
const COUNT_BITS = 10
const END = 2n ** 64n - 1n

/** Where a member lists the stretches that MD could not write to it, and that hold stale data for that reason. */
export interface BadBlockLog {
  readonly offset: number
  readonly length: number
  /** Its entries count in units of this many bytes, from the start of the member. */
  readonly unit: number
}

export function badBlockLog(superblock: Buffer, superblockAt: number): BadBlockLog {
  return {
    offset: superblockAt + superblock.readInt32LE(188) * SECTOR,
    length: superblock.readUInt16LE(186) * SECTOR,
    unit: SECTOR * 2 ** superblock.readUInt8(185),
  }
}

/** The member, with every read that touches a listed stretch made to fail. */
export function withoutBadBlocks(member: BlockSource, log: BadBlockLog, name: string): BlockSource {
  const stretches = once(async () => stretchesIn(await member.read(log.offset, log.length), log.unit))
  return {
    size: member.size,
    async read(offset, length) {
      const bad = (await stretches()).find(({ start, end }) => start < offset + length && offset < end)
      if (bad) throw new Failure(printable(`${name}: MD lists a bad block at byte ${bad.start}; use another member.`))
      return member.read(offset, length)
    },
  }
}

function stretchesIn(entries: Buffer, unit: number): { start: number; end: number }[] {
  const stretches = []
  for (let at = 0; at + ENTRY_BYTES <= entries.length; at += ENTRY_BYTES) {
    const entry = entries.readBigUInt64LE(at)
    if (entry === END) break
    const start = Number(entry >> BigInt(COUNT_BITS)) * unit
    stretches.push({ start, end: start + Number(BigInt.asUintN(COUNT_BITS, entry)) * unit })
  }
  return stretches
}
