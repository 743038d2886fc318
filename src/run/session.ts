import type { Environment } from '../base/files.ts'
import { type Foresight, noForesight } from '../base/foresight.ts'
import type { Options } from '../command-defs/invocation.ts'
import type { ConfigCache } from '../config/config-file.ts'
import { type LoadedSettings, loadSettings } from '../config/load.ts'
import { Listings } from '../machine/host/listings.ts'
import { Lanes } from '../machine/io/lanes.ts'
import type { Machine } from '../machine/machine.ts'
import { openMachine } from '../machine/open.ts'
import { VgCache } from '../metadata/scan/vg-cache.ts'
import { CommandOutput, type ShellState } from '../output/command-output.ts'
import type { Streams } from '../output/streams.ts'
import { NO_OPTIONS } from '../report/style.ts'

export interface Source {
  /** None means this host. */
  readonly from: readonly string[]
  readonly allowOutsideFiles: boolean
}

/** What the commands of one process share. The caches hold only what is checked against its source before each use. */
export interface Session {
  readonly env: Environment
  readonly streams: Streams
  /** What a command reads unless it has a `--from` of its own. */
  readonly source: Source
  readonly configCache: ConfigCache
  readonly vgCache: VgCache
  readonly lanes: Lanes
  readonly listings: Listings
  readonly foresee: Foresight
  readonly shell?: ShellState
}

export function newSession(env: Environment, streams: Streams, source: Partial<Source> = {}): Session {
  const { from = [], allowOutsideFiles = false } = source
  const paths = from.length === 0 && env.LVMLENS_FROM ? [env.LVMLENS_FROM] : from
  return {
    env,
    streams,
    source: { from: paths, allowOutsideFiles },
    configCache: new Map(),
    vgCache: new VgCache(),
    lanes: new Lanes(),
    listings: new Listings(),
    foresee: noForesight,
  }
}

/** The machine that a command line means, and its settings. */
export async function openSource(
  session: Session,
  options: Options = NO_OPTIONS,
): Promise<LoadedSettings & { machine: Machine }> {
  const { env, source } = session
  const machine = await openMachine({
    from: options.has('from') ? options.all('from') : source.from,
    env,
    allowOutsideFiles: options.has('allow-outside-files') || source.allowOutsideFiles,
    lanes: session.lanes,
    listings: session.listings,
    foresee: session.foresee,
  })
  const loaded = loadSettings({
    files: machine.files,
    env,
    hostname: () => machine.hostname,
    overrides: options.all('config'),
    commandProfile: options.last('commandprofile'),
    metadataProfile: options.last('metadataprofile'),
    inShell: session.shell !== undefined,
    cache: session.configCache,
  })
  return { machine, ...loaded }
}

/** The output for a line of the shell that does not get as far as having settings of its own. */
export function shellOutput({ streams, env }: Session, shell: ShellState, command: string): CommandOutput {
  return new CommandOutput({ streams, env, settings: shell.settings, captured: true, command, shell })
}
