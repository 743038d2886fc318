import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { bufferSource } from '../../../src/machine/containers/assemble.ts'
import { openContainer } from '../../../src/machine/containers/index.ts'
import { differencingVhd } from '../../support/differencing-vhd.ts'
import { differencingVhdx, linkageOf } from '../../support/differencing-vhdx.ts'
import { image, openImage } from '../../support/images.ts'
import { resealVhdx } from '../../support/reseal.ts'

const MIB = 2 ** 20

async function expectSame(disk, expected: Buffer) {
  expect(disk.size).toBe(expected.length)
  expect((await disk.read(0, disk.size + 1)).equals(expected)).toBe(true)
  const offsets = fc.oneof(fc.nat(200_000), fc.integer({ min: expected.length - 2000, max: expected.length + 10 }))
  await fc.assert(
    fc.asyncProperty(offsets, fc.nat(70_000), async (offset, length) =>
      (await disk.read(offset, length)).equals(expected.subarray(offset, offset + length)),
    ),
    { numRuns: 20 },
  )
}

async function changed(name: string, change: (bytes: Buffer) => unknown) {
  const bytes = await image(name)
  change(bytes)
  return { [name]: bytes }
}

async function readWhole(name: string, replaced = {}) {
  const disk = await openImage(name, replaced)
  await disk.read(0, disk.size)
}

describe('an image reads as the disk that it was made from', () => {
  test.each([
    ...['v2', 'v3', 'zlib', 'zstd', 'extended', 'external'].map(name => [`${name}.qcow2`, 'disk.raw']),
    ...['on-raw', 'on-qcow2', 'on-vmdk', 'chain'].map(name => [`${name}.qcow2`, 'changed.raw']),
    ...['sparse', 'stream', 'split', 'flat', 'split-flat'].map(name => [`${name}.vmdk`, 'disk.raw']),
    ...['child', 'split-child'].map(name => [`${name}.vmdk`, 'changed.raw']),
    ...['vhd', 'vhdx', 'vdi'].flatMap(type => ['fixed', 'dynamic'].map(name => [`${name}.${type}`, 'disk.raw'])),
    ['disk.raw', 'disk.raw'],
    ['stated-raw.qcow2', 'v2.qcow2'],
  ])('%s', async (name, raw) => expectSame(await openImage(name), await image(raw)))

  test('with zeros past the end of a smaller backing file', async () => {
    await expectSame(await openImage('grown.qcow2'), Buffer.concat([await image('disk.raw')], 8 * MIB))
  })

  test.each([{ header: 'C:\\VMs\\dynamic.vhd' }, { header: 'stale.vhd', locator: 'dynamic.vhd' }])(
    'a differencing VHD, %o',
    async names => {
      const child = differencingVhd(await image('dynamic.vhd'), names)
      await expectSame(await openImage('child', { child }), (await image('disk.raw')).fill(0xdd, 512, 1024))
    },
  )

  test.each([
    ['parent_linkage', { absolute_win32_path: 'C:\\old.vhdx', relative_path: 'dynamic.vhdx' }],
    ['parent_linkage2', { parent_linkage: '{0}', volume_path: '\\\\?\\Volume{1}\\VMs\\dynamic.vhdx' }],
  ])('a differencing VHDX, by its %s', async (key, locator) => {
    const parent = await image('dynamic.vhdx')
    const child = differencingVhdx(parent, { ...locator, [key]: linkageOf(parent) })
    const expected = (await image('disk.raw')).fill(0xdd, 512, 1024).fill(0xdd, 5120, 5632)
    await expectSame(await openImage('child', { child }), expected.fill(0, 2 * MIB).fill(0xdd, 3 * MIB))
  })

  test("a VMDK stream with VMware's footer", async () => {
    const stream = await image('stream.vmdk')
    const bytes = Buffer.concat([stream, Buffer.alloc(512), stream.subarray(0, 512), Buffer.alloc(512)])
    bytes.writeBigInt64LE(-1n, 56)
    await expectSame(await openImage('ova', { ova: bytes }), await image('disk.raw'))
    await expect(openImage('ova', { ova: bytes.subarray(0, -2048) })).rejects.toThrow(/footer .* is missing/)
  })

  test('a VMDK of several extents, written on Windows', async () => {
    const lines = ['RW 2 FLAT "disk.raw" 8190', 'RW 3 ZERO', 'RDONLY 10 SPARSE "split-s001.vmdk"']
    const text = Buffer.from(['# Disk DescriptorFile', 'parentCID=ffffffff', ...lines].join('\r\n'))
    const raw = await image('disk.raw')
    const expected = Buffer.concat([raw.subarray(-1024), Buffer.alloc(1536), raw.subarray(0, 5120)])
    await expectSame(await openImage('text', { text }), expected)
  })

  test.each([
    ['in any case, after blanks', '\n  # disk descriptorfile\nrw 8192 flat "disk.raw" 0', 'disk.raw'],
    ['without its first comment', '# mine\n \n Version = 1\nRW 8192 FLAT "disk.raw" 0', 'disk.raw'],
    ['in windows-1252', 'version=1\nencoding="windows-1252"\nRW 8192 FLAT "caf\xe9" 0', 'café'],
    ['in Shift_JIS', 'version=1\nencoding="Shift_JIS"\nRW 8192 FLAT "\x95\x5c" 0', '表'],
    ['in an unknown code page', 'version=1\nencoding="other"\nRW 8192 FLAT "disk.raw" 0', 'disk.raw'],
  ])('a VMDK descriptor %s', async (_, text, name) => {
    const raw = await image('disk.raw')
    await expectSame(await openImage('text', { text: Buffer.from(text, 'latin1'), [name]: raw }), raw)
  })

  const addUserItem = bytes => {
    const table = bytes.subarray(bytes.indexOf('metadata'))
    const entry = table.subarray(32 * ++table[10])
    table.copy(entry, 0, 32, 48)
    entry.writeUInt32LE(1, 24)
  }

  test.each([
    ['stream.vmdk', 'whose method alone says that it is compressed', bytes => bytes.writeUInt8(2, 10)],
    ['dynamic.vdi', 'whose size ends inside a sector', bytes => bytes.writeUInt32LE(4 * MIB - 100, 0x170)],
    ['dynamic.vhdx', "with a user's item under an ID of the format's", addUserItem],
  ])('%s, %s', async (name, _, change) => {
    await expectSame(await openImage(name, await changed(name, change)), await image('disk.raw'))
  })

  test.each(['disk.raw', 'v2.qcow2'])('%s in a gzip of two members', async name => {
    const bytes = await image(name)
    const gz = Buffer.concat([gzipSync(bytes.subarray(0, 1000)), gzipSync(bytes.subarray(1000))])
    await expectSame(await openImage('gz', { gz }), await image('disk.raw'))
  })

  test.each([
    ['dynamic.vhd', [50]],
    ['dynamic.vhdx', [128 * 1024 + 100, 192 * 1024 + 20]],
  ])('%s, by the spare copies of its headers', async (name, places) => {
    const replaced = await changed(name, bytes => places.map(at => bytes[at]++))
    await expectSame(await openImage(name, replaced), await image('disk.raw'))
  })

  test('a raw disk that ends with the footer of a smaller VHD', async () => {
    const raw = Buffer.concat([Buffer.alloc(MIB), await image('fixed.vhd')])
    await expectSame(await openImage('raw', { raw }), raw)
  })
})

test.each([
  ['huge.qcow2', 3 * 2 ** 40, 2 ** 41],
  ['huge.vhdx', 5 * 2 ** 30, 4100 * MIB],
])('only the blocks needed are read from %s', async (name, size, offset) => {
  const file = bufferSource(await image(name))
  let total = 0
  const read = (at, length) => {
    total += length
    return file.read(at, length)
  }
  const disk = await openContainer({ size: file.size, read }, { name, openRelated: () => expect.unreachable() })
  expect(disk.size).toBe(size)
  expect([...(await disk.read(offset - 1, 2))]).toEqual([0, 0xcc])
  expect(total).toBeLessThan(MIB / 4)
})

describe('a large gzip', () => {
  const raw = Buffer.alloc(12 * MIB, 'no two pages alike')

  /** The disk, with one partition that ends at `end` (or none), and how much of the file has been read. */
  async function open(end?: number, damage = (gz: Buffer) => gz) {
    const bytes = Buffer.from(raw).fill(0, 0, 512)
    if (end) {
      bytes.writeUInt32LE(2048, 454)
      bytes.writeUInt32LE(end / 512 - 2048, 458)
      bytes.writeUInt16LE(0xaa55, 510)
    }
    const file = bufferSource(damage(gzipSync(bytes, { level: 0 })))
    let total = 0
    const read = (at, length) => {
      total += length
      return file.read(at, length)
    }
    const disk = await openContainer({ size: file.size, read }, { name: 'gz', openRelated: () => expect.unreachable() })
    return { disk, bytes, taken: () => total }
  }

  test('is unpacked only as far as it is read, if its partitions tell its size', async () => {
    const { disk, bytes, taken } = await open(11 * MIB)
    expect(await disk.read(MIB, 18)).toEqual(bytes.subarray(MIB, MIB + 18))
    expect(taken()).toBeLessThan(6 * MIB)
    const [late, early] = await Promise.all([disk.read(9 * MIB - 5, 10), disk.read(5 * MIB - 5, 10)])
    expect([late, early]).toEqual([9, 5].map(at => bytes.subarray(at * MIB - 5, at * MIB + 5)))
    await expectSame(disk, bytes)
  })

  test.each([undefined, 100 * MIB])('is counted otherwise: partitions up to %s', async end => {
    const { disk, bytes } = await open(end)
    await expectSame(disk, bytes)
  })

  test('gives no zeros for what a dump lacks, though the low bits of its length fit', async () => {
    const { disk } = await open(2 ** 32)
    expect(await disk.read(12 * MIB - 2, 4)).toEqual(raw.subarray(-2))
    expect(await disk.read(2 ** 31, 512)).toHaveLength(0)
  })

  test('fails each read past a damaged place, and none before it', async () => {
    const { disk, bytes } = await open(12 * MIB, gz => gz.fill(0xff, 8 * MIB, 9 * MIB))
    for (const at of [10, 11]) await expect(disk.read(at * MIB, 1)).rejects.toThrow(/^gz: cannot unpack/)
    expect(await disk.read(MIB, 18)).toEqual(bytes.subarray(MIB, MIB + 18))
  })
})

describe('what cannot be read right is refused, with the cause', () => {
  test.each([
    ['encrypted.qcow2', /^encrypted.qcow2: it is an encrypted image/],
    ['unsupported.qed', /a QED image/],
    ['split-s001.vmdk', /one extent of a split VMDK/],
  ])('%s', (name, message) => expect(openImage(name)).rejects.toThrow(message))

  const vhdx = change => bytes => [change(bytes), resealVhdx(bytes)]
  const nameLog = bytes => [64, 128].map(kib => bytes.fill(7, kib * 1024 + 48, kib * 1024 + 64))
  const addLogEntry = bytes => bytes.fill(7, MIB + 4096 + 32, MIB + 4096 + 48).write('loge', MIB + 4096)
  const blockTable = bytes => bytes.readUInt32LE(bytes.indexOf('6677c22d23f6', 'hex') + 16)
  const sectorSize = bytes => bytes.indexOf('metadata') + bytes.readUInt32LE(bytes.indexOf('1dbf41816fa9', 'hex') + 16)
  const setParentFlag = bytes => bytes.writeUInt8(2, bytes.indexOf('metadata') + 65536 + 4)

  test.each([
    ['v3.qcow2', /marked corrupt/, bytes => bytes.writeUInt8(2, 79)],
    ['v3.qcow2', /newer qemu/, bytes => bytes.writeUInt8(32, 79)],
    ['v3.qcow2', /compression type contradicts/, bytes => bytes.writeUInt8(8, 79)],
    ['zstd.qcow2', /compression type contradicts/, bytes => bytes.writeUInt8(0, 79)],
    ['stream.vmdk', /compression method 2/, bytes => bytes.writeUInt8(2, 77)],
    ['disk.raw', /SESPARSE extent/, bytes => bytes.writeBigUInt64LE(0xcafebaben)],
    ['dynamic.vhdx', /entry of block 0 is damaged/, bytes => bytes.writeUInt8(4, blockTable(bytes))],
    ['dynamic.vhdx', /sector size of 1024/, bytes => bytes.writeUInt32LE(1024, sectorSize(bytes))],
    ['v3.qcow2', /absurd size/, bytes => bytes.writeUInt8(1, 24)],
    ['v3.qcow2', /cluster size/, bytes => bytes.writeUInt8(30, 23)],
    ['v3.qcow2', /L1 table is too small/, bytes => bytes.writeUInt32BE(1, 36)],
    ['zlib.qcow2', /compressed cluster at byte \d+ is damaged/, bytes => bytes.fill(0xff, 20480, 20500)],
    ['zstd.qcow2', /compressed cluster at byte \d+ is damaged/, bytes => bytes.fill(0xff, 20490, 20500)],
    ['on-raw.qcow2', /stated format, vdi/, bytes => bytes.write('vdi', bytes.indexOf('raw'))],
    ['chain.qcow2', /leads back/, bytes => bytes.writeUInt32BE(bytes.write('chain.qcow2', bytes.indexOf('on-q')), 16)],
    ['stream.vmdk', /compressed grain at byte 65536 is damaged/, bytes => bytes[65536 + 100]++],
    ['sparse.vmdk', /transfer as text/, bytes => bytes.write('\r\n', 73)],
    ['child.vmdk', /sparse.vmdk is not the parent/, bytes => bytes.write('g', bytes.indexOf('parentCID=') + 10)],
    ['split.vmdk', /encrypted/, bytes => bytes.write('encryption.keySafe = "x"', bytes.indexOf(0))],
    ['split.vmdk', /with VMFSSPARSE extents/, bytes => bytes.write('RW 1 VMFSSPARSE "x"', bytes.indexOf(0))],
    [
      'split.vmdk',
      /ends inside a grain/,
      bytes => bytes.write('RW 1 SPARSE "sparse.vmdk"\nRW 1 ZERO', bytes.indexOf(0)),
    ],
    ['fixed.vhd', /wrong checksum/, bytes => bytes[bytes.length - 460]++],
    ['dynamic.vhd', /dynamic header at byte 512 is damaged/, bytes => bytes[540]++],
    ['dynamic.vhdx', /both of its VHDX headers/, bytes => [bytes[65600]++, bytes[131200]++]],
    ['dynamic.vhdx', /log holds writes/, vhdx(bytes => [nameLog(bytes), addLogEntry(bytes)])],
    ['dynamic.vhdx', /lacks the VHDX metadata item/, setParentFlag],
    ['dynamic.vdi', /differencing VDI/, bytes => bytes.writeUInt8(4, 0x4c)],
  ])('%s: %s', async (name, message, change) => {
    await expect(readWhole(name, await changed(name, change))).rejects.toThrow(message)
  })

  test('but not a VHDX whose log is named and empty', async () => {
    await expectSame(
      await openImage('dynamic.vhdx', await changed('dynamic.vhdx', vhdx(nameLog))),
      await image('disk.raw'),
    )
  })

  test.each(['v2.qcow2', 'zstd.qcow2', 'sparse.vmdk', 'dynamic.vhd', 'dynamic.vhdx', 'fixed.vdi'])(
    '%s, cut short',
    async name => {
      const bytes = await image(name)
      await expect(readWhole(name, { [name]: bytes.subarray(0, bytes.length / 2) })).rejects.toThrow(/cut short/)
    },
  )

  test('a VHD whose parent is another disk', async () => {
    const child = differencingVhd(await image('dynamic.vhd'), { header: 'fixed.vhd' })
    await expect(openImage('child', { child })).rejects.toThrow(/fixed.vhd is not the parent/)
  })

  test('a VHDX whose parent is another disk', async () => {
    const parent = await image('dynamic.vhdx')
    const child = differencingVhdx(parent, { relative_path: 'fixed.vhdx', parent_linkage: linkageOf(parent) })
    await expect(openImage('child', { child })).rejects.toThrow(/fixed.vhdx is not the parent/)
  })

  test('a chain without end', async () => {
    const source = bufferSource(await image('chain.qcow2'))
    const openRelated = async (_, from) => ({ name: `${from}+`, source })
    await expect(openContainer(source, { name: 'top', openRelated })).rejects.toThrow(/longer than the limit of 64/)
  })

  test('a gzip that is cut short, has a wrong checksum, or holds another', async () => {
    const gz = gzipSync(await image('disk.raw'))
    await expect(openImage('gz', { gz: gz.subarray(0, -20) })).rejects.toThrow(/^gz: .*unexpected end/)
    await expect(openImage('gz', { gz: gzipSync(gz) })).rejects.toThrow(/compressed twice/)
    gz[gz.length - 6]++
    await expect(openImage('gz', { gz })).rejects.toThrow(/incorrect data check/)
  })
})
