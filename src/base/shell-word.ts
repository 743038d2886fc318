import { printable } from './printable.ts'

/** Any text as one word of a command that a user can paste into a shell. */
export function shellWord(word: string): string {
  if (/^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word)) return word
  if (printable(word) === word) return `'${word.replaceAll("'", "'\\''")}'`
  return `$'${Array.from(Buffer.from(word), escaped).join('')}'`
}

function escaped(byte: number): string {
  const char = String.fromCharCode(byte)
  return /[\w ./-]/.test(char) ? char : `\\${byte.toString(8).padStart(3, '0')}`
}
