import type { SnapshotStatus } from '../live/targets/snapshot.ts'
import { type BlockSource, SECTOR } from '../machine/block-source.ts'
import { Corruption } from './corruption.ts'

// A classic snapshot's store is a header chunk, and then areas: a chunk of entries, and a chunk of data for each entry.

const MAGIC = 0x70416e53
const VERSION = 1
const AT = { magic: 0, valid: 4, version: 8, chunkSize: 12 }
const ENTRY_BYTES = 16
const NEW_CHUNK_AT = 8
/** The largest that lvm2 allows: 512 KiB. */
const MAX_CHUNK_SECTORS = 1024
const FIRST_AREA = 1

/** The status that the kernel would give for this store. */
export async function readExceptionStore(source: BlockSource): Promise<SnapshotStatus> {
  const header = await source.read(0, SECTOR)
  if (header.length < SECTOR) throw new Corruption('the snapshot store has no room for a header')
  const whole = BigInt(source.size / SECTOR)
  const status = (used: number, metadata: number): SnapshotStatus => ({
    kind: 'snapshot',
    state: 'valid',
    sectors: { part: BigInt(used), whole },
    metadataSectors: BigInt(metadata),
  })
  // lvm2 zeroes the header, and the kernel writes it at the first activation.
  if (header.readUInt32LE(AT.magic) === 0) return status(0, 0)

  const chunkSize = checkedChunkSize(header)
  if (header.readUInt32LE(AT.valid) === 0)
    return { kind: 'snapshot', state: 'invalid', sectors: undefined, metadataSectors: undefined }
  const { nextFree, areas } = await walkAreas(source, chunkSize * SECTOR)
  return status(nextFree * chunkSize, (FIRST_AREA + areas) * chunkSize)
}

function checkedChunkSize(header: Buffer): number {
  if (header.readUInt32LE(AT.magic) !== MAGIC) throw new Corruption('the snapshot header has the wrong magic number')
  const version = header.readUInt32LE(AT.version)
  if (version !== VERSION) throw new Corruption(`the snapshot header has the unknown version ${version}`)
  const sectors = header.readUInt32LE(AT.chunkSize)
  if (!Number.isInteger(Math.log2(sectors)) || sectors > MAX_CHUNK_SECTORS)
    throw new Corruption(`the snapshot header states chunks of ${sectors} sectors`)
  return sectors
}

async function walkAreas(source: BlockSource, chunkBytes: number): Promise<{ nextFree: number; areas: number }> {
  const chunks = Math.floor(source.size / chunkBytes)
  const stride = chunkBytes / ENTRY_BYTES + 1
  const holdsEntries = (chunk: number): boolean => chunk % stride === FIRST_AREA
  let [last, areas, isFull] = [FIRST_AREA, 0, true]

  for (let chunk = FIRST_AREA; isFull && chunk < chunks; chunk += stride, areas++) {
    const entries = await source.read(chunk * chunkBytes, chunkBytes)
    for (let at = NEW_CHUNK_AT; isFull && at < chunkBytes; at += ENTRY_BYTES) {
      const copy = Number(entries.readBigUInt64LE(at))
      if (copy >= chunks || holdsEntries(copy))
        throw new Corruption(
          `an entry in chunk ${chunk} of the snapshot store points to chunk ${copy}, which holds no data`,
        )
      last = Math.max(last, copy)
      isFull = copy !== 0
    }
  }
  return { nextFree: Math.min(chunks, last + (holdsEntries(last + 1) ? 2 : 1)), areas }
}
