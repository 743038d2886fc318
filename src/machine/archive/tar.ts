import { Failure } from '../../base/failure.ts'
import { limits } from '../../base/limits.ts'
import type { ByteStream } from './byte-stream.ts'
import {
  BLOCK_BYTES,
  decimal,
  type Header,
  type PaxRecord,
  parseHeader,
  parsePaxRecords,
  TarFault,
  textAt,
} from './tar-header.ts'
import { readGnuMap, readPaxMap, type SparseMap } from './tar-sparse.ts'

export interface TarEntry extends SparseMap {
  readonly kind: 'file' | 'folder' | 'hard link' | 'symbolic link' | 'special'
  readonly path: string
  readonly link: string
  /** The bytes that follow in the archive: all the runs, end to end. */
  readonly storedBytes: number
}

const KINDS: Readonly<Record<string, TarEntry['kind']>> = {
  0: 'file',
  1: 'hard link',
  2: 'symbolic link',
  5: 'folder',
  7: 'file',
  D: 'folder',
  S: 'file',
}

/** Yields each entry with the stream at its data, and skips whatever the caller leaves of that. */
export async function* tarEntries(stream: ByteStream, name: string): AsyncGenerator<TarEntry> {
  let start = 0
  try {
    for (let entry = await readEntry(stream); entry; entry = await readEntry(stream)) {
      const end = stream.position + padded(entry.storedBytes)
      yield entry
      await stream.skip(end - stream.position)
      if (stream.position < end) throw new TarFault('the archive ends inside it')
      start = end
    }
  } catch (error) {
    if (!(error instanceof TarFault)) throw error
    throw new Failure(`${name}: cannot read the tar entry at byte ${start}: ${error.message}.`)
  }
}

async function readEntry(stream: ByteStream): Promise<TarEntry | undefined> {
  const records: PaxRecord[] = []
  const start = stream.position
  for (;;) {
    const block = await takeAll(stream, BLOCK_BYTES)
    if (block.every(byte => byte === 0)) return undefined
    const header = parseHeader(block)
    if (!'xgLK'.includes(header.type)) return describe(stream, block, header, records)
    if (stream.position + header.size - start > limits.archiveHeaderBytes)
      throw new TarFault('its extended header is too long')
    const bytes = (await takeAll(stream, padded(header.size))).subarray(0, header.size)
    if (header.type === 'x') for (const record of parsePaxRecords(bytes)) records.push(record)
    if (header.type === 'L') records.push(['path', textAt(bytes, 0, bytes.length)])
    if (header.type === 'K') records.push(['linkpath', textAt(bytes, 0, bytes.length)])
  }
}

async function describe(stream: ByteStream, block: Buffer, header: Header, records: PaxRecord[]): Promise<TarEntry> {
  const values = new Map(records)
  const kind = KINDS[header.type] ?? 'special'
  const size = values.has('size') ? decimal(values.get('size')) : header.size
  const nextBlock = () => takeAll(stream, BLOCK_BYTES)
  const gnuMap = header.type === 'S' ? await readGnuMap(block, nextBlock) : undefined
  const dataStart = stream.position
  const map = gnuMap ?? (await readPaxMap(records, nextBlock)) ?? { size, runs: [{ start: 0, length: size }] }
  const storedBytes = size - (stream.position - dataStart)
  if (map.runs.reduce((total, run) => total + run.length, 0) !== storedBytes) {
    throw new TarFault('its sparse map disagrees with its size')
  }
  return {
    ...map,
    kind,
    path: values.get('GNU.sparse.name') ?? values.get('path') ?? header.path,
    link: values.get('linkpath') ?? header.link,
    // No data follows a plain folder, whatever size it states.
    storedBytes: header.type === '5' ? 0 : storedBytes,
  }
}

async function takeAll(stream: ByteStream, length: number): Promise<Buffer> {
  const bytes = await stream.take(length)
  if (bytes.length < length) throw new TarFault('the archive is cut short')
  return bytes
}

function padded(length: number): number {
  return Math.ceil(length / BLOCK_BYTES) * BLOCK_BYTES
}
