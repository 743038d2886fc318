import { type BlockSource, SECTOR } from '../../block-source.ts'
import { assemble } from '../assemble.ts'
import { type Decoder, rawDeflate, unitCache } from '../compressed-units.ts'
import type { ImageFile, Relatives } from '../image.ts'
import type { RecentCache } from '../recent-cache.ts'
import { type Header, readHeader } from './header.ts'

const OFFSET_MASK = 0x00ff_ffff_ffff_fe00n
const READS_AS_ZEROS = 1n
const COMPRESSED = 1n << 62n
const COPIED = 1n << 63n
const SUBCLUSTERS = 32

export async function open(file: ImageFile, relatives: Relatives): Promise<BlockSource> {
  const header = await readHeader(file)
  const { backingFile, backingFormat, dataFile, compression } = header
  const data = dataFile === undefined ? file : await relatives.part(dataFile)
  const backing = backingFile === undefined ? undefined : await relatives.parent(backingFile, backingFormat)
  const decode = compression === 'zstd' ? await (await import('./zstd.ts')).zstdDecoder() : rawDeflate
  const clusters = new Clusters(file, header, data, decode)
  const unitBytes = clusters.bytes / (header.extendedL2 ? SUBCLUSTERS : 1)
  return assemble(header.size, unitBytes, async (index, within, length) => {
    const offset = index * unitBytes + within
    const bytes = await clusters.read(offset, length)
    return bytes === 'absent' ? backing?.disk.read(offset, length) : bytes
  })
}

class Clusters {
  readonly bytes: number
  readonly #unpacked: RecentCache<Promise<Buffer>>

  constructor(
    private readonly file: ImageFile,
    private readonly header: Header,
    private readonly data: ImageFile,
    private readonly decode: Decoder,
  ) {
    this.bytes = 2 ** header.clusterBits
    this.#unpacked = unitCache(this.bytes)
  }

  /** Reads from one cluster, or from one subcluster where there are such. Undefined stands for zeros. */
  async read(offset: number, length: number): Promise<Buffer | undefined | 'absent'> {
    const index = Math.floor(offset / this.bytes)
    const within = offset % this.bytes
    const entry = await this.#l2Entry(index)
    if (!entry) return 'absent'
    const descriptor = entry.readBigUInt64BE(0)
    if (descriptor & COMPRESSED) {
      const cluster = await this.#unpacked.ensure(index, () => this.#unpack(descriptor))
      return cluster.subarray(within, within + length)
    }
    const start = this.#clusterStart(descriptor)
    // Only in a data file can a cluster start at byte 0.
    const placed = start !== 0 || (this.data !== this.file && (descriptor & COPIED) !== 0n)
    const bit = 1 << Math.floor((within * SUBCLUSTERS) / this.bytes)
    const zeros = this.header.extendedL2 ? entry.readInt32BE(8) & bit : descriptor & READS_AS_ZEROS
    const allocated = this.header.extendedL2 ? entry.readInt32BE(12) & bit : placed && !zeros
    if (allocated && (zeros || !placed)) throw this.file.fault(`the L2 entry for byte ${offset} contradicts itself`)
    if (allocated) return this.data.bytes(start + within, length, 'a cluster')
    return zeros ? undefined : 'absent'
  }

  async #l2Entry(index: number): Promise<Buffer | undefined> {
    const { l1Offset, l2Entries } = this.header
    const l1Entry = await this.file.entry(l1Offset + Math.floor(index / l2Entries) * 8, 8, 'the L1 table')
    const table = this.#clusterStart(l1Entry.readBigUInt64BE(0))
    const entryBytes = this.bytes / l2Entries
    return table === 0
      ? undefined
      : this.file.entry(table + (index % l2Entries) * entryBytes, entryBytes, 'an L2 table')
  }

  #clusterStart(entry: bigint): number {
    const offset = Number(entry & OFFSET_MASK)
    if (offset % this.bytes !== 0) throw this.file.fault(`a table points to byte ${offset}, where no cluster starts`)
    return offset
  }

  async #unpack(descriptor: bigint): Promise<Buffer> {
    const countBits = this.header.clusterBits - 8
    const offsetBits = 62 - countBits
    const offset = Number(BigInt.asUintN(offsetBits, descriptor))
    const sectors = 1 + Number(BigInt.asUintN(countBits, descriptor >> BigInt(offsetBits)))
    // The file may end inside the last of those sectors.
    const length = Math.min(sectors * SECTOR - (offset % SECTOR), Math.max(1, this.file.size - offset))
    const cluster = this.decode(await this.file.bytes(offset, length, 'a compressed cluster'), this.bytes)
    if (cluster.length !== this.bytes) throw this.file.fault(`the compressed cluster at byte ${offset} is damaged`)
    return cluster
  }
}
