import { resealVhd } from './reseal.ts'

/** qemu-img cannot make one. This turns a dynamic VHD into a child of itself that holds only sector 1, as 0xdd. */
export function differencingVhd(parent: Buffer, names: { header: string; locator?: string }): Buffer {
  const child = Buffer.from(parent)
  for (const footer of [child, child.subarray(-512)]) footer.fill(0x11, 68, 84).writeUInt32BE(4, 60)
  const header = child.subarray(512)
  parent.copy(header, 40, 68, 84)
  Buffer.from(names.header, 'utf16le').swap16().copy(header, 64)

  const table = Number(header.readBigUInt64BE(16))
  const block = child.readUInt32BE(table) * 512
  child.fill(0xff, table + 4, table + 8)
  child.fill(0, block, block + 512).fill(0xdd, block + 512, block + 4096)
  child[block] = 0b0100_0000

  if (names.locator) {
    const offset = table + 256
    header.write('W2ru', 576)
    header.writeUInt32BE(child.write(names.locator, offset, 'utf16le'), 584)
    header.writeBigUInt64BE(BigInt(offset), 592)
  }
  resealVhd(child)
  return child
}
