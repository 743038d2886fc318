const MOST_LISTED = 12

export type SizeInWords = (sectors: bigint) => string

export function listed(items: readonly string[]): string {
  const rest = items.length - MOST_LISTED
  return items.slice(0, MOST_LISTED).join(', ') + (rest > 0 ? ` and ${rest} more` : '')
}

export const range = (first: number, last: number): string => (first === last ? `${first}` : `${first}-${last}`)

/** As in "1-4, 7". Of too many, the highest are kept. */
export function numberRanges(numbers: readonly number[]): string {
  const ranges: [number, number][] = []
  for (const number of numbers.toSorted((a, b) => a - b)) {
    const last = ranges.at(-1)
    if (last && number <= last[1] + 1) last[1] = number
    else ranges.push([number, number])
  }
  const words = ranges.slice(-MOST_LISTED).map(([first, last]) => range(first, last))
  return (ranges.length > MOST_LISTED ? '..., ' : '') + (words.join(', ') || 'no other')
}

export const without = (items: readonly string[], others: readonly string[]): string[] =>
  items.filter(item => !others.includes(item))
