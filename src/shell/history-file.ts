import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Environment } from '../base/files.ts'

/** The lines typed in earlier runs. It is not lvm2's file, whose commands would mostly be refused here. */
export class HistoryFile {
  private readonly path: string | undefined

  constructor({ HOME }: Environment) {
    this.path = HOME ? join(HOME, '.lvmlens_history') : undefined
  }

  /** The newest first. */
  read(): string[] {
    try {
      return this.path ? readFileSync(this.path, 'utf8').split('\n').filter(Boolean).reverse() : []
    } catch {
      return []
    }
  }

  write(newestFirst: readonly string[]): void {
    try {
      if (this.path) writeFileSync(this.path, `${newestFirst.toReversed().join('\n')}\n`, { mode: 0o600 })
    } catch {
      // A rescue system's home is often read-only, and the shell works without a history.
    }
  }
}
