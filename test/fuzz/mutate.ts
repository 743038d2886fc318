import fc from 'fast-check'
import { expect } from 'vitest'
import { Failure } from '../../src/base/failure.ts'
import type { BlockSource } from '../../src/machine/block-source.ts'

const SECTOR = 512
const ZEROS = Buffer.alloc(SECTOR)
const EDGES = [0, 1, 0x7f, 0x80, 0xff, ...Buffer.from('09\n "/.')]

/** Overwrites that favour the first bytes of sectors that are not blank, where the fields are. */
export function mutationsOf(bytes: Buffer, isPayload: (sector: Buffer) => boolean = () => false) {
  const sectors: number[] = []
  for (let at = 0; at < bytes.length; at += SECTOR) {
    const sector = bytes.subarray(at, at + SECTOR)
    if (!sector.equals(ZEROS) && !isPayload(sector)) sectors.push(at)
  }
  const edit = fc.record({
    sector: fc.oneof(fc.constantFrom(...sectors.slice(0, 3)), fc.constantFrom(...sectors)),
    within: fc.oneof(fc.nat(127), fc.nat(SECTOR - 1)),
    length: fc.constantFrom(1, 1, 2, 4, 8),
    byte: fc.oneof(fc.constantFrom(...EDGES), fc.nat(255)),
  })
  return fc.record({
    edits: fc.array(edit, { minLength: 1, maxLength: 4 }),
    keep: fc.oneof({ arbitrary: fc.constant(bytes.length), weight: 9 }, { arbitrary: fc.nat(bytes.length), weight: 1 }),
  })
}

export function mutate(original: Buffer, { edits, keep }, reseal?: (bytes: Buffer) => void): Buffer {
  const bytes = Buffer.from(original)
  for (const { sector, within, length, byte } of edits)
    bytes.subarray(sector + within, sector + within + length).fill(byte)
  reseal?.(bytes)
  return bytes.subarray(0, keep)
}

/** A source that also fails the test on a read that no file would accept, or that would need a huge buffer. */
export function strictSource(bytes: Buffer): BlockSource {
  return {
    size: bytes.length,
    async read(offset, length) {
      const sound = [offset, length].every(value => Number.isSafeInteger(value) && value >= 0) && length <= 2 ** 25
      if (!sound) throw new RangeError(`a read of ${length} bytes at ${offset}`)
      return bytes.subarray(offset, offset + length)
    },
  }
}

export async function onlyFailure(action: () => unknown): Promise<void> {
  try {
    await action()
  } catch (error) {
    if (!(error instanceof Failure)) throw error
  }
}

/** Reads both ends and the middle, each of which must come back whole or be refused. */
export async function probe(disk: BlockSource): Promise<void> {
  expect(Number.isSafeInteger(disk.size) && disk.size >= 0).toBe(true)
  for (const offset of [0, Math.floor(disk.size / 2), Math.max(0, disk.size - 1000)]) {
    await onlyFailure(async () =>
      expect((await disk.read(offset, 160_000)).length).toBe(Math.min(160_000, disk.size - offset)),
    )
  }
}
