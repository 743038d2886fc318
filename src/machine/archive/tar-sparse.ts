import { limits } from '../../base/limits.ts'
import { BLOCK_BYTES, decimal, numberAt, type PaxRecord, type Run, TarFault } from './tar-header.ts'

export interface SparseMap {
  readonly size: number
  readonly runs: readonly Run[]
}

type NextBlock = () => Promise<Buffer>

/** GNU's own format: four runs in the header, and 21 in each block that follows while a flag is set. */
export async function readGnuMap(header: Buffer, nextBlock: NextBlock): Promise<SparseMap> {
  const numbers: number[] = []
  let table = header.subarray(386, 483)
  for (;;) {
    for (let at = 0; at + 24 < table.length && table[at] !== 0; at += 24) {
      numbers.push(numberAt(table, at, 12), numberAt(table, at + 12, 12))
    }
    if (table.at(-1) === 0) return mapOf(numberAt(header, 483, 12), numbers)
    checkCount(numbers.length / 2)
    table = (await nextBlock()).subarray(0, 505)
  }
}

/** The pax formats: 0.0 has two records a run, 0.1 one list, and 1.0 puts its map ahead of the data. */
export async function readPaxMap(records: readonly PaxRecord[], nextBlock: NextBlock): Promise<SparseMap | undefined> {
  const values = new Map(records)
  const size = values.get('GNU.sparse.realsize') ?? values.get('GNU.sparse.size')
  if (size === undefined) return undefined
  if (values.has('GNU.sparse.major')) return mapOf(decimal(size), await readLeadingMap(nextBlock))
  const numbers =
    values.get('GNU.sparse.map')?.split(',') ??
    records.filter(([key]) => key === 'GNU.sparse.offset' || key === 'GNU.sparse.numbytes').map(([, value]) => value)
  return mapOf(decimal(size), numbers.map(decimal))
}

/** One number a line: how many runs there are, then the start and length of each. */
async function readLeadingMap(nextBlock: NextBlock): Promise<number[]> {
  const numbers: number[] = []
  let count: number | undefined
  let partial = ''
  while (partial.length < BLOCK_BYTES) {
    const lines = (partial + (await nextBlock()).toString('latin1')).split('\n')
    partial = lines.pop() ?? ''
    for (const line of lines) {
      if (count === undefined) count = checkCount(decimal(line))
      else numbers.push(decimal(line))
      if (numbers.length === count * 2) return numbers
    }
  }
  throw new TarFault('its sparse map is malformed')
}

function checkCount(runs: number): number {
  if (runs > limits.archiveEntries) throw new TarFault(`its sparse map has over ${limits.archiveEntries} parts`)
  return runs
}

function mapOf(size: number, numbers: readonly number[]): SparseMap {
  const runs: Run[] = []
  let end = 0
  for (let at = 0; at < numbers.length; at += 2) {
    const [start = 0, length = 0] = numbers.slice(at, at + 2)
    if (start < end || start + length > size) throw new TarFault('its sparse map overlaps itself or overruns the file')
    if (length > 0) runs.push({ start, length })
    end = start + length
  }
  return { size, runs }
}
