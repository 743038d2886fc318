import { Lanes } from '../../src/machine/io/lanes.ts'
import { memoryStreams } from '../../src/output/streams.ts'
import { runCommand } from '../../src/run/run-command.ts'
import { newSession } from '../../src/run/session.ts'

// New buffers for each of thousands of commands would keep the collector busy.
const lanes = new Lanes()

/** Runs a command in this process. `argv` may be one string, where no word holds a space. */
export async function run(argv, { from = undefined, env = {} } = {}) {
  const streams = memoryStreams()
  const words = typeof argv === 'string' ? argv.split(' ') : argv
  const status = await runCommand(words, { ...newSession({ TZ: 'UTC', LVMLENS_FROM: from, ...env }, streams), lanes })
  return { status, stdout: streams.out.text, stderr: streams.err.text }
}

/** The rows of a report, with colons between the cells. */
export async function rows(line, from) {
  const { stdout } = await run(`${line} --noheadings --separator :`, { from })
  return stdout.match(/\S.*/g) ?? []
}
