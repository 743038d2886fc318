import type { Files } from '../../base/files.ts'
import type { BlockSource } from '../block-source.ts'
import { slice } from '../containers/assemble.ts'
import { headOf, seekingStream } from './byte-stream.ts'
import { type Compression, compressionOf, decompress } from './compression.ts'
import { Contents, type TarSource } from './contents.ts'
import { Spool } from './spool.ts'
import { BLOCK_BYTES, hasTarMagic, type Run } from './tar-header.ts'

/** A read-only tree. Paths start at the archive's top, with or without a slash. Files not kept are only listed. */
export interface Archive extends Files {
  open(path: string): ArchiveFile | undefined
}

export interface ArchiveFile extends BlockSource {
  /** Where the file may hold something other than zeros. */
  readonly runs: readonly Run[]
}

/** Given a path such as `sosreport-web1/etc/hostname`. To want a link is to want the file that it leads to. */
export type Wanted = (path: string) => boolean

/** Reads a tar (plain, gzip or xz) and keeps the wanted files. Gives undefined if the source is no tar. */
export async function openArchive(
  source: BlockSource,
  name: string,
  wanted: Wanted = () => true,
): Promise<Archive | undefined> {
  const head = await source.read(0, BLOCK_BYTES)
  const compression = compressionOf(head)
  const tar = compression ? compressedTar(source, name, compression) : plainTar(source, name)
  if (!hasTarMagic(compression ? await headOf(tar.open(), BLOCK_BYTES) : head)) return undefined
  const contents = new Contents(tar)
  await contents.load(wanted)
  return contents
}

function plainTar(source: BlockSource, name: string): TarSource {
  return {
    name,
    open: () => seekingStream(source),
    borrow: async (stream, length) => slice(source, stream.position, length),
  }
}

function compressedTar(source: BlockSource, name: string, compression: Compression): TarSource {
  const open = () => decompress(source, name, compression)
  const spool = new Spool(open)
  return { name, open, borrow: (stream, length) => spool.record(stream, length) }
}
