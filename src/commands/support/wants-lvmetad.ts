import type { Context } from './context.ts'

/** Whether the user asks for the daemon. The host's daemon knows nothing of a `--from`, so there it must be named. */
export function wantsLvmetad({ invocation: { options }, env, settings, machine }: Context): boolean {
  if (options.has('lvmetad-socket')) return true
  return settings.get('global/use_lvmetad') && (machine.kind === 'host' || Boolean(env.LVM_LVMETAD_SOCKET))
}
