import { Failure } from '../../base/failure.ts'
import { Status } from '../../base/status.ts'
import type { Context } from './context.ts'
import { wantedVgs } from './names.ts'

/** For the commands that take one VG, and no tag. */
export function wantedVg(context: Context, word: string): string {
  const [name] = wantedVgs(context, [word]).names
  if (!name) throw new Failure(`"${word}" is not the name of a volume group.`, Status.usage)
  return name
}
