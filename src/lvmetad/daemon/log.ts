import { Failure } from '../../base/failure.ts'
import { printable } from '../../base/printable.ts'
import { Status } from '../../base/status.ts'

const LEVELS = ['fatal', 'error', 'warn', 'info', 'wire', 'debug'] as const

export type Level = (typeof LEVELS)[number]

export type Log = (level: Level, message: string) => void

/** A log of the levels named in a comma-separated list. Each line starts with its level's initial. */
export function createLog(levels: string, write: (text: string) => void): Log {
  const wanted = new Set(levels.split(',').flatMap(levelsNamed))
  return (level, message) => {
    if (!wanted.has(level)) return
    const mark = level === 'wire' ? '' : `[${level.charAt(0).toUpperCase()}] `
    const lines = message.trimEnd().replaceAll('\t', '  ').split('\n')
    write(lines.map(line => `${mark}${printable(line)}\n`).join(''))
  }
}

function levelsNamed(name: string): readonly Level[] {
  if (name === 'all') return LEVELS
  const named = LEVELS.filter(level => level === name)
  if (name !== '' && named.length === 0)
    throw new Failure(`Unknown log level "${name}". The levels are all, ${LEVELS.join(', ')}.`, Status.usage)
  return named
}
