import { decompress, gzip } from '../archive/compression.ts'
import { Spool } from '../archive/spool.ts'
import type { BlockSource } from '../block-source.ts'
import type { ImageFile } from './image.ts'

/** gzip has no index, and its length and checksum are known only at its end, so all of it is unpacked once. */
export async function open(file: ImageFile): Promise<BlockSource> {
  const reopen = () => decompress(file.source, file.name, gzip)
  return new Spool(reopen).record(reopen(), Number.POSITIVE_INFINITY)
}
