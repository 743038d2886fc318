import type { Context } from './context.ts'

/** Whether the command is only to show what it would do. */
export const isTest = ({ invocation, settings }: Context): boolean =>
  invocation.options.has('test') || settings.get('global/test')

/** Whether the command may talk to device-mapper at all. */
export function usesMapper({ invocation: { options }, settings }: Pick<Context, 'invocation' | 'settings'>): boolean {
  const asked = options.last('driverloaded')
  return !options.has('readonly') && (asked === undefined ? settings.get('global/activation') : asked === 'y')
}
