const MIB = 2 ** 20
const guid = (text: string) => {
  const bytes = Buffer.from(text.replaceAll('-', ''), 'hex')
  bytes.subarray(0, 4).swap32()
  bytes.subarray(4, 8).swap16()
  return bytes
}

/** The id by which a child knows this image, as Hyper-V writes it. */
export function linkageOf(image: Buffer): string {
  const [, newest] = [64, 128]
    .map(kib => image.subarray(kib * 1024))
    .sort((a, b) => Number(a.readBigUInt64LE(8) - b.readBigUInt64LE(8)))
  const hex = guid(newest.toString('hex', 32, 48)).toString('hex')
  return `{${hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-').toUpperCase()}}`
}

/**
 * qemu-img cannot make one. This turns a dynamic VHDX of four 1 MiB blocks into a child of itself. Of block 0 it
 * holds sectors 1 and 10, as 0xdd. It inherits block 1, zeroes block 2, and holds all of block 3, as 0xdd.
 */
export function differencingVhdx(parent: Buffer, locator: Record<string, string>): Buffer {
  const [data, bitmap] = [parent.length, parent.length + MIB]
  const child = Buffer.concat([parent, Buffer.alloc(MIB, 0xdd), Buffer.alloc(MIB)])
  child.set([0b10, 0b100], bitmap)
  const table = Number(child.readBigUInt64LE(child.indexOf(guid('2dc27766-f623-4200-9d64-115e9bfd4a08')) + 16))
  for (const [index, entry] of [
    [0, data + 7],
    [1, 0],
    [2, 2],
    [3, data + 6],
    [4096, bitmap + 6],
  ])
    child.writeBigUInt64LE(BigInt(entry), table + index * 8)

  const items = child.subarray(child.indexOf('metadata'))
  const [place, item] = [128 * 1024, locatorOf(locator)]
  items.writeUInt8(2, 65536 + 4)
  const entry = items.subarray(32 * ++items[10])
  guid('a8d35f2d-b30b-454d-abf7-d3d84834ab0c').copy(entry)
  entry.writeUInt32LE(place, 16)
  entry.writeUInt32LE(item.copy(items, place), 20)
  return child
}

function locatorOf(pairs: Record<string, string>): Buffer {
  const bytes = Buffer.alloc(2048)
  guid('b04aefb7-d19e-4a81-b789-25b8e9445913').copy(bytes)
  bytes.writeUInt16LE(Object.keys(pairs).length, 18)
  for (const [n, text] of Object.entries(pairs).flat().entries()) {
    const [pair, at] = [20 + 12 * (n >> 1), 256 * (n + 1)]
    bytes.writeUInt32LE(at, pair + 4 * (n & 1))
    bytes.writeUInt16LE(bytes.write(text, at, 'utf16le'), pair + 8 + 2 * (n & 1))
  }
  return bytes
}
