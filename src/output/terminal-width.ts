import type { Environment } from '../base/files.ts'

const WITHOUT_TERMINAL = 100

/** The columns that text for people should fit. */
export function terminalWidth(env: Environment): number {
  if (/^[1-9]\d{0,3}$/.test(env.COLUMNS ?? '')) return Number(env.COLUMNS)
  const { isatty }: typeof import('node:tty') = require('node:tty')
  // Merely naming process.stdout would make a pipe non-blocking.
  return (isatty(1) && process.stdout.columns) || WITHOUT_TERMINAL
}
