import { expect, test } from 'vitest'
import { bufferSource } from '../../../src/machine/containers/assemble.ts'
import { encryptionOf, mdMember } from '../../../src/machine/containers/index.ts'
import { image } from '../../support/images.ts'
import { MD_MAGIC, resealMd } from '../../support/reseal.ts'

const VERSIONS = ['0.90', '1.0', '1.1', '1.2']
const inspect = (bytes: Buffer) => mdMember(bufferSource(bytes), 'disk')

test.each(VERSIONS)('a raid1 member of version %s gives the whole array', async version => {
  const member = await inspect(await image(`raid1-${version}.img`))
  expect(member).toMatchObject({ version, level: 'raid1', problem: undefined })
  const { payload } = member
  expect(String(await payload.read(0, 6))).toBe('first\n')
  expect(String(await payload.read(payload.size - 512, 5))).toBe('last\n')
})

test.each(VERSIONS)('a damaged superblock of version %s still marks a member, but is not trusted', async version => {
  const bytes = await image(`raid1-${version}.img`)
  bytes[bytes.indexOf(MD_MAGIC) + 33]++
  expect(await inspect(bytes)).toMatchObject({ payload: undefined, problem: expect.stringMatching(/checksum/) })
})

test.each([
  ['raid5-0.90', /raid5/],
  ['raid5-1.2', /raid5/],
  ['spare-0.90', /spare/],
  ['spare-1.2', /spare/],
])('%s is named and not read', async (name, problem) => {
  expect(await inspect(await image(`${name}.img`))).toMatchObject({
    payload: undefined,
    problem: expect.stringMatching(problem),
  })
})

test('a member that was being rebuilt is not read', async () => {
  const bytes = await image('raid1-1.2.img')
  bytes[4096 + 8] |= 2
  resealMd(bytes)
  expect((await inspect(bytes)).problem).toMatch(/rebuilt/)
})

test.each([
  ['1.2', 0x20],
  ['0.90', 1],
])('version %s with an unknown feature or minor number is not read', async (version, value) => {
  const bytes = await image(`raid1-${version}.img`)
  bytes[bytes.indexOf(MD_MAGIC) + 9] = value
  resealMd(bytes)
  expect((await inspect(bytes)).problem).toMatch(/unknown version or feature/)
})

async function withBadBlock(logSector: number) {
  const bytes = await image('raid1-1.2.img')
  const block = bytes.subarray(4096)
  block[8] |= 8
  block[185] = 1
  block.writeUInt16LE(1, 186)
  block.writeInt32LE(logSector, 188)
  block.fill(0xff, 3584, 4096).writeBigUInt64LE(((block.readBigUInt64LE(128) / 2n + 4n) << 10n) | 1n, 3584)
  resealMd(bytes)
  return inspect(bytes)
}

test('a listed bad block fails the reads that touch it, and no others', async () => {
  const { payload } = await withBadBlock(7)
  for (const at of [4095, 5119]) await expect(payload.read(at, 2)).rejects.toThrow(/^disk: MD lists a bad block/)
  for (const at of [4094, 5120]) expect(await payload.read(at, 2)).toHaveLength(2)
})

test.each([-9, 2 ** 30])('a member whose list of bad blocks is %i sectors away is not read', async sector => {
  expect((await withBadBlock(sector)).problem).toMatch(/outside the device/)
})

test('version 0.90 with a checksum folded to 16 bits', async () => {
  const bytes = await image('raid1-0.90.img')
  const at = bytes.indexOf(MD_MAGIC) + 152
  bytes.writeUInt32LE(bytes.readUInt16LE(at) + bytes.readUInt16LE(at + 2), at)
  expect((await inspect(bytes)).problem).toBeUndefined()
})

test('version 0.90 from a big-endian machine', async () => {
  const bytes = await image('raid1-0.90.img')
  const { array, events } = await inspect(bytes)
  const block = bytes.subarray(bytes.indexOf(MD_MAGIC)).subarray(0, 4096).swap32()
  block.writeBigUInt64BE(events, 39 * 4)
  expect(await inspect(bytes)).toMatchObject({ array, events, problem: undefined })
})

test('a disk is no member just because its last partition is', async () => {
  expect(await inspect(Buffer.concat([Buffer.alloc(2 ** 20), await image('raid1-1.0.img')]))).toBeUndefined()
})

test.each([0, 511, 8192, 65536, 131072])('%i plain bytes are neither a member nor encrypted', async size => {
  expect(await inspect(Buffer.alloc(size))).toBeUndefined()
  expect(await encryptionOf(bufferSource(Buffer.alloc(size)))).toBeUndefined()
})

test.each([1, 2])('LUKS%i is named', async version => {
  expect(await encryptionOf(bufferSource(Buffer.from(`4c554b53babe000${version}`, 'hex')))).toBe(`LUKS${version}`)
})
