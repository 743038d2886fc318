import { limits } from '../base/limits.ts'
import { printable } from '../base/printable.ts'
import { Status } from '../base/status.ts'
import type { Session } from '../run/session.ts'
import { TOO_LONG } from './input-lines.ts'
import { PROMPT, Shell } from './shell.ts'

/** The shell for programs: a bare prompt, and the whole answer to each line before the next one. */
export async function pipedShell(
  session: Session,
  lines: Iterable<string | typeof TOO_LONG>,
  echo: boolean,
): Promise<Status> {
  const { streams } = session
  const shell = await Shell.open(session)
  const say = (text: string): void => {
    streams.stdout.write(text)
    streams.flush()
  }
  say(PROMPT)
  for (const line of lines) {
    if (echo) streams.stdout.write(`${line === TOO_LONG ? '' : printable(line.trimEnd())}\n`)
    if (line === TOO_LONG) shell.refuse('', `A line may have ${limits.shellLineBytes} bytes at most.`, Status.usage)
    else if (!(await shell.run(line))) return Status.ok
    say(PROMPT)
  }
  say('\n')
  return Status.ok
}
