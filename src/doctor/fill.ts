/** Fills lines with words. A word that is too long for a line gets one to itself. */
export function fill(words: readonly string[], width: number): string[] {
  const lines: string[] = []
  for (const word of words) {
    const last = lines.at(-1)
    if (last !== undefined && last.length + word.length < width) lines[lines.length - 1] += ` ${word}`
    else lines.push(word)
  }
  return lines
}
