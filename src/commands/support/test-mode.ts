import type { Context } from './context.ts'

/** Whether the command is only to show what it would do. */
export const isTest = ({ invocation, settings }: Context): boolean =>
  invocation.options.has('test') || settings.get('global/test')
