import type { Environment } from '../base/files.ts'
import type { ConfigCache } from '../config/config-file.ts'
import { VgCache } from '../metadata/scan/vg-cache.ts'
import type { ShellState } from '../output/command-output.ts'
import type { Streams } from '../output/streams.ts'

/** What the commands of one process share. The caches hold only what is checked against its source before each use. */
export interface Session {
  readonly env: Environment
  readonly streams: Streams
  /** What is read when a command has no `--from` of its own. None means this host. */
  readonly from: readonly string[]
  readonly configCache: ConfigCache
  readonly vgCache: VgCache
  readonly shell?: ShellState
}

export function newSession(env: Environment, streams: Streams): Session {
  const from = env.LVMLENS_FROM ? [env.LVMLENS_FROM] : []
  return { env, streams, from, configCache: new Map(), vgCache: new VgCache() }
}
