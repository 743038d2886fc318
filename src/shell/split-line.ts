/** Splits a line as lvm2's shell does: quotes count only at a word's start, nothing is escaped, and `#` ends it. */
export function splitLine(line: string): string[] {
  const words: string[] = []
  for (const [, double, single, bare] of line.matchAll(/"([^"]*)"?|'([^']*)'?|(\S+)/g)) {
    if (bare?.startsWith('#')) break
    words.push(double ?? single ?? bare ?? '')
  }
  return words[0] === 'lvm' || words[0] === 'lvmlens' ? words.slice(1) : words
}

export const isExit = ([command]: readonly string[]): boolean => command === 'exit' || command === 'quit'
