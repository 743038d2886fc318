import { shellWord } from '../base/shell-word.ts'

/** Stands in a command for a disk that the user has yet to provide. */
export const NEW_DEVICE = 'NEW_DEVICE'

/** A command line in which every name stays one word, and none is taken for an option. */
export function command(name: string, options: readonly string[], ...operands: (string | readonly string[])[]): string {
  const names = operands.flat()
  const guard = names.some(word => word.startsWith('-')) ? ['--'] : []
  return [name].concat(options, guard, names).map(shellWord).join(' ')
}
