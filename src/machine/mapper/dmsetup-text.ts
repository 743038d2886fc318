import type { MappedDevice, TargetLine } from '../device-mapper.ts'

export type MappedInfo = Omit<MappedDevice, 'readAheadSectors' | 'table' | 'status' | 'statistics'>

const DEFAULT_HEADINGS = ['Name', 'Maj', 'Min', 'Stat', 'Open', 'Targ', 'Event', 'UUID']
const STATE = /^[L-][I-][s-][rw]$/
const COUNT = /^\d{1,9}$/
const TARGET_LINE = /^(.+?): (\d{1,20}) (\d{1,20}) (\S+) ?(.*)$/

/** Reads `dmsetup info -c`. Its headings say which columns it has; warnings among the rows are passed over. */
export function parseInfo(text: string): MappedInfo[] {
  const rows = text.split('\n').map(line => line.trim().split(/\s+/))
  const headings = rows.find(cells => cells[0] === 'Name' && cells.includes('Stat')) ?? DEFAULT_HEADINGS
  return rows.flatMap(cells => parseInfoRow(cells, headings) ?? [])
}

function parseInfoRow(cells: readonly string[], headings: readonly string[]): MappedInfo | undefined {
  // Spaces in a name push the other columns to the right.
  const shift = cells.findLastIndex(cell => STATE.test(cell)) - headings.indexOf('Stat')
  if (shift < 0) return undefined
  const cell = (heading: string): string =>
    headings.includes(heading) ? (cells[headings.indexOf(heading) + shift] ?? '') : ''
  const count = (heading: string): number | undefined => (COUNT.test(cell(heading)) ? Number(cell(heading)) : undefined)
  const [major, minor, state] = [count('Maj'), count('Min'), cell('Stat')]
  if (major === undefined || minor === undefined) return undefined
  return {
    name: cells.slice(0, shift + 1).join(' '),
    uuid: cell('UUID'),
    major,
    minor,
    liveTable: state[0] === 'L',
    inactiveTable: state[1] === 'I',
    suspended: state[2] === 's',
    readOnly: state[3] === 'r',
    openCount: count('Open'),
  }
}

/** Reads `dmsetup table` or `dmsetup status` into the lines of each device, by its name. */
export function parseTargets(text: string): Map<string, TargetLine[]> {
  const byName = new Map<string, TargetLine[]>()
  for (const line of text.split('\n')) {
    const [, name, start = '', length = '', target = '', params = ''] = TARGET_LINE.exec(line) ?? []
    if (name === undefined) continue
    const lines = byName.get(name) ?? []
    lines.push({ start: BigInt(start), length: BigInt(length), target, params: params.trimEnd() })
    byName.set(name, lines)
  }
  return byName
}
