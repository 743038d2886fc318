import { realpathSync } from 'node:fs'

function isSingleExecutable(): boolean {
  const [, script] = process.argv
  return script === undefined || script === process.execPath || script === process.argv0
}

/** The name by which this program was started, which may be a link's. */
export const invokedAs = (): string => (isSingleExecutable() ? process.argv0 : (process.argv[1] ?? ''))

/** The file that links to this program should lead to. */
export const ownProgram = (): string => realpathSync(isSingleExecutable() ? process.execPath : invokedAs())

/** What `process.execPath` needs to run this program again. A link's name would pick a command, so links are resolved. */
export const ownArguments = (): string[] => (isSingleExecutable() ? [] : [...process.execArgv, ownProgram()])
