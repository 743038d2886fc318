import { decodeTextFile } from '../base/decode-text.ts'
import { Failure } from '../base/failure.ts'
import { Status } from '../base/status.ts'
import { runCommand } from '../run/run-command.ts'
import type { Session } from '../run/session.ts'
import { isExit, splitLine } from './split-line.ts'

/** Runs a file's commands until one fails, and gives that one's status. */
export async function runScript(path: string, bytes: Buffer, session: Session): Promise<Status> {
  const text = decodeTextFile(bytes)
  if (!text.startsWith('#!'))
    throw new Failure(
      `${path} is no command, and no script either: its first line must start with "#!".`,
      Status.noSuchCommand,
    )
  for (const words of text.split('\n').map(splitLine)) {
    if (isExit(words)) break
    const status = words.length > 0 ? await runCommand(words, session) : Status.ok
    if (status !== Status.ok) return status
  }
  return Status.ok
}
