import { Status } from '../../base/status.ts'
import type { Context, Handler } from './context.ts'
import { wantsLvmetad } from './wants-lvmetad.ts'

/** `--cache` of vgscan and lvscan. Any scan under that option refills lvmetad; without one, lvm 2.03 does nothing. */
export function refreshCache(context: Context, scan: Handler): ReturnType<Handler> {
  if (wantsLvmetad(context)) return scan(context)
  context.out.begin()
  context.out.warn(`${context.invocation.command} --cache does nothing, as lvmetad is not in use.`)
  return Status.ok
}
