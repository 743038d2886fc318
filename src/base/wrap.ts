/** Puts as many pieces on each line as fit, and never breaks one. Lines after the first begin with `hang`. */
export function fill(pieces: readonly string[], width: number, hang = ''): string[] {
  const lines: string[] = []
  for (const piece of pieces) {
    const last = lines.at(-1)
    if (last === undefined) lines.push(piece)
    else if (last.length + piece.length < width) lines[lines.length - 1] = `${last} ${piece}`
    else lines.push(hang + piece)
  }
  return lines
}

/** Breaks a text between its words. One that is too long gets a line to itself. */
export const wrap = (text: string, width: number, hang = ''): string[] => fill(text.match(/\S+/g) ?? [], width, hang)

/** As `wrap`, for a table's cell: a word that is too long is broken too, and there is always a line. */
export function wrapCell(text: string, width: number, hang = ''): string[] {
  if (text.length <= width) return [text]
  return fill(text.match(new RegExp(`\\S{1,${width - hang.length}}`, 'gu')) ?? [''], width, hang)
}
