import type { ChalkInstance } from 'chalk'
import type { Environment } from '../base/files.ts'
import type { CommandOutput } from '../output/command-output.ts'
import { formatSize } from '../report/units.ts'

/** What a picture is drawn with. */
export interface Pen {
  readonly colours: ChalkInstance
  /** Whether the locale has the box-drawing characters. */
  readonly unicode: boolean
  size(sectors: bigint): string
}

export function penFor(out: CommandOutput, env: Environment): Pen {
  return {
    colours: out.colours(),
    unicode: /utf-?8/i.test(env.LC_ALL || env.LC_CTYPE || env.LANG || ''),
    size: sectors => formatSize(sectors, out.style.sizes, 'letter').trim(),
  }
}
