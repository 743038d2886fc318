import { Status } from '../base/status.ts'
import type { ShellState } from '../output/command-output.ts'
import { runCommand } from '../run/run-command.ts'
import { openSource, type Session, shellOutput } from '../run/session.ts'
import { isExit, splitLine } from './split-line.ts'

export const PROMPT = 'lvm> '
/** In the units of `Foresight`. */
const WORK_PER_LINE = 32 * 1024

/** The shell without its way of reading lines. */
export class Shell {
  private constructor(private readonly session: Session & { readonly shell: ShellState }) {}

  /** Throws a Failure if the source or its settings cannot be read. */
  static async open(session: Session): Promise<Shell> {
    const { settings } = await openSource(session)
    return new Shell({ ...session, shell: { settings } })
  }

  /** Gives false if the line asks to leave. */
  async run(line: string): Promise<boolean> {
    const words = splitLine(line)
    if (isExit(words)) {
      this.refuse(words[0] ?? '', 'Exiting.', Status.ok)
      return false
    }
    this.session.foresee(WORK_PER_LINE)
    if (words.length > 0) await runCommand(words, this.session)
    else this.session.shell.lastLog = []
    return true
  }

  /** Answers a line with a message alone, in a whole document where the shell prints those. */
  refuse(command: string, message: string, status: Status): void {
    const out = shellOutput(this.session, this.session.shell, command)
    out.error(message)
    out.close(status)
  }
}
