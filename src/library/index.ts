import { Failure } from '../base/failure.ts'
import { Status } from '../base/status.ts'
import { parseCommandLine } from '../command-defs/parse.ts'
import { Walk } from '../commands/support/walk.ts'
import { orphanProblems } from '../metadata/scan/inventory.ts'
import { CommandOutput } from '../output/command-output.ts'
import { memoryStreams } from '../output/streams.ts'
import { newContext } from '../run/context.ts'
import { newSession, openSource } from '../run/session.ts'
import { storageOf } from './storage.ts'
import type { OpenOptions, Storage } from './types.ts'

export type { Lv, OpenOptions, Pv, Segment, Storage, Vg } from './types.ts'

/**
 * Scans whatever `--from` takes, or with no source this host. Foreign, shared and exported VGs are included.
 * Rejects if a source cannot be read or holds nothing; damage that leaves something to list is among the warnings.
 */
export async function open(from: string | readonly string[] = [], options: OpenOptions = {}): Promise<Storage> {
  const parsed = parseCommandLine(commandLine(options))
  if (parsed.kind !== 'run') throw new Error('The library asked for help.')
  const { invocation } = parsed
  const env = { ...process.env, LVMLENS_FROM: undefined }
  const source = { from: [from].flat(), allowOutsideFiles: options.allowOutsideFiles }
  const session = newSession(env, memoryStreams(), source)
  const { machine, settings, warnings } = await openSource(session, invocation.options)

  const out = new KeptOutput({ streams: session.streams, env, settings, captured: true, command: 'lvs' })
  for (const warning of warnings) out.warn(warning)
  const walk = await Walk.begin(newContext({ invocation, env, out, settings, machine }, session.vgCache))
  if (walk.status !== Status.ok && walk.inventory.groups.length === 0) throw new Failure(out.kept.join('\n'))
  walk.warnOf([...walk.inventory.groups.flatMap(group => group.problems()), ...orphanProblems(walk.inventory)])
  return storageOf(walk, out.kept)
}

/** The library reads as `lvs` does, so that the two cannot drift apart. */
function commandLine({ config, all, ondisk }: OpenOptions): string[] {
  return ['lvs', config ? `--config=${config}` : [], all ? '--all' : [], ondisk ? '--ondisk' : []].flat()
}

/** Says nothing, and writes no log file. */
class KeptOutput extends CommandOutput {
  readonly kept: string[] = []

  protected override openLogFile(): void {}

  override warn(message: string): void {
    this.kept.push(message)
  }

  override error(message: string): void {
    this.warn(message)
  }
}
