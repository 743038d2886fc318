import { readFileSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Environment } from '../../base/files.ts'
import { limits } from '../../base/limits.ts'
import { once } from '../../base/once.ts'
import { civilOf, HOUR, MINUTE, secondsOf } from './calendar.ts'
import { posixZone } from './posix-zone.ts'
import type { Zone, ZoneRule } from './zone.ts'

const UTC: ZoneRule = { offset: 0, abbreviation: 'UTC', summer: false }
const HEADER_BYTES = 44

/** The zone that TZ names, found as the C library finds it. Nothing is read until a time is first converted. */
export function findZone(env: Environment): Zone {
  const zone = once((): Zone => {
    const name = (env.TZ ?? '/etc/localtime').replace(/^:/, '')
    const path = resolve(env.TZDIR || '/usr/share/zoneinfo', name)
    return fileZone(path) ?? builtInZone(name) ?? posixZone(name) ?? (() => UTC)
  })
  return time => zone()(time)
}

function fileZone(path: string): Zone | undefined {
  try {
    const stats = statSync(path)
    return stats.isFile() && stats.size <= limits.zoneFileBytes ? parseZoneFile(readFileSync(path)) : undefined
  } catch {
    return undefined // Absent, unreadable or cut short: the name may still mean something else.
  }
}

/** The layout is in RFC 8536: a block with 32-bit times, the same with 64-bit times, then a POSIX rule for the future. */
function parseZoneFile(file: Buffer): Zone | undefined {
  if (!/^TZif[2-9]/.test(file.toString('latin1', 0, 5))) return undefined
  const block = file.subarray(layOut(file, 4).end)
  const { changes, indexes, types, names, end } = layOut(block, 8)
  const ruleAt = (at: number): ZoneRule => ({
    offset: block.readInt32BE(at),
    summer: block.readUInt8(at + 4) !== 0,
    abbreviation: block.toString('latin1', names + block.readUInt8(at + 5), end).replace(/\0.*/s, ''),
  })
  const history = Array.from(block.subarray(indexes, indexes + changes), (type, n) => ({
    from: Number(block.readBigInt64BE(HEADER_BYTES + 8 * n)),
    rule: ruleAt(types + 6 * type),
  }))
  const earliest = ruleAt(types)
  const future = posixZone(block.toString('latin1', end).trim())
  return time => {
    const latest = history.findLast(change => change.from <= time)
    return future && latest === history.at(-1) ? future(time) : (latest?.rule ?? earliest)
  }
}

function layOut(block: Buffer, timeBytes: number): Record<'changes' | 'indexes' | 'types' | 'names' | 'end', number> {
  const count = (n: number): number => block.readUInt32BE(20 + 4 * n)
  const changes = count(3)
  const indexes = HEADER_BYTES + changes * timeBytes
  const types = indexes + changes
  const names = types + 6 * count(4)
  return { changes, indexes, types, names, end: names + count(5) + count(2) * (timeBytes + 4) + count(1) + count(0) }
}

/** For a host without zone files, Node's own tables know names such as `Asia/Kolkata`. They are slow to load. */
function builtInZone(timeZone: string): Zone | undefined {
  if (!/^[A-Za-z]+\/[\w/+-]+$/.test(timeZone)) return undefined
  try {
    const [offsetAt, abbreviationAt] = [zoneNamer(timeZone, 'longOffset'), zoneNamer(timeZone, 'short')]
    const east = (time: number): number => {
      const [, sign, hours = 0, minutes = 0] = /([+-])(\d+):(\d+)/.exec(offsetAt(time)) ?? []
      return (sign === '-' ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * MINUTE)
    }
    return time => {
      const { year } = civilOf(time)
      const standard = Math.min(east(secondsOf({ year })), east(secondsOf({ year, month: 6 })))
      return { offset: east(time), abbreviation: abbreviationAt(time), summer: east(time) > standard }
    }
  } catch {
    return undefined // No such zone.
  }
}

function zoneNamer(timeZone: string, timeZoneName: 'longOffset' | 'short'): (time: number) => string {
  const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName })
  return time => format.formatToParts(time * 1000).find(part => part.type === 'timeZoneName')?.value ?? ''
}
