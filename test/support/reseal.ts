// Each function recomputes, in place, the checksums of a structure that a test has changed.
import crc32c from 'crc-32/crc32c.js'

const sum = (bytes: Buffer) => bytes.reduce((total, byte) => total + byte, 0)

export function resealVhd(file: Buffer): void {
  const seal = (bytes: Buffer, at: number) => bytes.writeInt32BE(~sum(bytes.fill(0, at, at + 4)), at)
  seal(file.subarray(-512), 64)
  if (file.toString('latin1', 0, 8) !== 'conectix') return
  seal(file.subarray(0, 512), 64)
  seal(file.subarray(512, 1536), 36)
}

export function resealVhdx(file: Buffer): void {
  for (const kib of [64, 128, 192, 256]) {
    const bytes = file.subarray(kib * 1024, (kib + (kib < 192 ? 4 : 64)) * 1024)
    bytes.writeInt32LE(crc32c.buf(bytes.fill(0, 4, 8)), 4)
  }
}

export const MD_MAGIC = Buffer.from('fc4e2ba9', 'hex')

export function resealMd(file: Buffer): void {
  const start = file.indexOf(MD_MAGIC)
  if (start < 0) return
  const block = file.subarray(start, start + 4096)
  const [at, length] = block.readUInt32LE(4) === 0 ? [152, 4096] : [216, 256 + 2 * block.readUInt32LE(220)]
  const words = new Uint32Array(1024)
  block.fill(0, at, at + 4).copy(Buffer.from(words.buffer), 0, 0, Math.min(length, 4096))
  const total = words.reduce((a, b) => a + BigInt(b), 0n)
  block.writeUInt32LE(Number(BigInt.asUintN(32, total + (total >> 32n))), at)
}

export function resealTar(file: Buffer): void {
  for (let at = 0; at + 512 <= file.length; at += 512) {
    const block = file.subarray(at, at + 512)
    if (block.toString('latin1', 257, 262) !== 'ustar') continue
    block.write(
      `${sum(block.fill(' ', 148, 156))
        .toString(8)
        .padStart(6, '0')}\0`,
      148,
    )
  }
}
