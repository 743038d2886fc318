import { fstatSync } from 'node:fs'
import type { Status } from '../base/status.ts'
import type { Session } from '../run/session.ts'
import { inputLines } from './input-lines.ts'
import { pipedShell } from './piped.ts'

const STDIN = 0
const STDOUT = 1

/** Opens the shell on this process's standard input. */
export async function startShell(session: Session): Promise<Status> {
  if (session.env.LVMLENS_SHELL_WORKER && process.send) return (await import('./worker.ts')).serveTerminal(session)
  if (isPerson(session)) return (await import('./terminal.ts')).terminalShell(session)
  // A terminal shows what is typed by itself.
  return pipedShell(session, inputLines(STDIN), !fstatSync(STDIN).isCharacterDevice())
}

/** lvmdbusd drives the shell through three different ptys, and an editor's escape codes would hide the prompt from it. */
function isPerson({ env, streams }: Session): boolean {
  const isRedirected = Object.keys(env).some(name => /^LVM_(OUT|ERR|REPORT)_FD$/.test(name))
  return (
    !isRedirected &&
    env.TERM !== 'dumb' &&
    streams.stdout.isTerminal &&
    fstatSync(STDIN).rdev === fstatSync(STDOUT).rdev
  )
}
