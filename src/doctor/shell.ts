import { printable } from '../base/printable.ts'

/** Stands in a command for a disk that the user has yet to provide. */
export const NEW_DEVICE = 'NEW_DEVICE'

/** A command line in which every name stays one word, and none is taken for an option. */
export function command(name: string, options: readonly string[], ...operands: (string | readonly string[])[]): string {
  const names = operands.flat()
  const guard = names.some(word => word.startsWith('-')) ? ['--'] : []
  return [name].concat(options, guard, names).map(quoted).join(' ')
}

function quoted(word: string): string {
  if (/^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word)) return word
  if (printable(word) === word) return `'${word.replaceAll("'", "'\\''")}'`
  return `$'${Array.from(Buffer.from(word), escaped).join('')}'`
}

function escaped(byte: number): string {
  const char = String.fromCharCode(byte)
  return /[\w ./-]/.test(char) ? char : `\\${byte.toString(8).padStart(3, '0')}`
}
